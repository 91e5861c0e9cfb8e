//! Runs the code in the README and the manual as doctests.

#[cfg(doctest)]
#[doc = include_str!("../docs/conflicts.md")]
mod conflicts {}
#[cfg(doctest)]
#[doc = include_str!("../README.md")]
mod readme {}
#[cfg(doctest)]
#[doc = include_str!("../docs/tutorial.md")]
mod tutorial {}
#[cfg(doctest)]
#[doc = include_str!("../docs/reference.md")]
mod reference {}
#[cfg(doctest)]
#[doc = include_str!("../docs/tokens.md")]
mod tokens {}
#[cfg(doctest)]
#[doc = include_str!("../docs/errors.md")]
mod errors {}
#[cfg(doctest)]
#[doc = include_str!("../docs/migrating.md")]
mod migrating {}
#[cfg(doctest)]
#[doc = include_str!("../docs/recipes.md")]
mod recipes {}
#[cfg(doctest)]
#[doc = include_str!("../docs/traps.md")]
mod traps {}
#[cfg(doctest)]
#[doc = include_str!("../docs/streams.md")]
mod streams {}
#[cfg(doctest)]
#[doc = include_str!("../docs/forks.md")]
mod forks {}
#[cfg(doctest)]
#[doc = include_str!("../docs/trees.md")]
mod trees {}
#[cfg(doctest)]
#[doc = include_str!("../docs/parts.md")]
mod parts {}
