//! Ways to cut an input into chunks.

use std::fmt::{Debug, Display};

/// Up to this length, all ways are tried.
const SHORT: usize = 8;

/// The chunks of `input` in each way if it is short. Else it is cut once at each byte, into chunks of
/// each small size, and at places that `random` picks below its argument.
pub fn cuts<'a>(input: &'a [u8], random: &mut dyn FnMut(usize) -> usize) -> Vec<Vec<&'a [u8]>> {
    let cut = |is_end: &mut dyn FnMut(usize) -> bool| {
        let mut ends = (1..=input.len()).map(is_end);
        input.split_inclusive(|_| ends.next().unwrap()).collect()
    };
    if input.len() <= SHORT {
        let count = 1 << input.len().saturating_sub(1);
        return (0..count).map(|bits: usize| cut(&mut |at| bits >> (at - 1) & 1 == 1)).collect();
    }
    let mut all: Vec<_> = (1..input.len()).map(|end| vec![&input[..end], &input[end..]]).collect();
    all.extend((1..4).map(|size| input.chunks(size).collect()));
    all.extend([2, 4, 9].map(|chances| cut(&mut |_| random(chances) == 0)));
    all
}

/// All that a user can see of `result`, but for the hint of a stray token.
pub fn seen<T: Debug, E: Debug + Display>(result: Result<T, lr_runtime::Error<E>>) -> String {
    match result {
        Ok(value) => format!("{value:?}"),
        Err(error) => format!("{error} {error:?} {:?} {:?}", error.expected(), error.unclosed()),
    }
}

/// Asserts that `$input` parses alike whole and in all its [`cuts`], and says whether it is valid.
macro_rules! assert_any_cut {
    ($parser:expr, $input:expr, $rng:expr) => {{
        let (input, whole) = ($input, $parser.parse($input));
        let (is_valid, whole) = (whole.is_ok(), $crate::cuts::seen(whole));
        for chunks in $crate::cuts::cuts(input.as_ref(), &mut |bound| $rng.below(bound)) {
            let mut parser = $parser.push();
            let fed = chunks.iter().try_for_each(|chunk| parser.feed_chunk(chunk));
            let seen = $crate::cuts::seen(fed.and_then(|()| parser.finish()));
            let lengths = || Vec::from_iter(chunks.iter().map(|chunk| chunk.len()));
            assert_eq!(seen, whole, "{input:?} in chunks of {:?}", lengths());
        }
        is_valid
    }};
}
pub(crate) use assert_any_cut;
