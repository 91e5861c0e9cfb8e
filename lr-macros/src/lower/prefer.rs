//! The preferences of an alternative, and how those of inlined rules join them.

use super::defs::{Scope, Target};
use super::resolve::Resolver;
use crate::syntax::Prefer;
use lr_core::grammar::{Preference, TokenId};

#[derive(Clone, Default)]
pub struct Preferences {
    pub general: Option<Preference>,
    pub before: Vec<(TokenId, Preference)>,
}

impl Preferences {
    /// Lets `stronger` count wherever it says anything.
    pub fn yield_to(&mut self, stronger: &Self) {
        match stronger.general {
            Some(_) => self.clone_from(stronger),
            None if stronger.before.is_empty() => {}
            None => self.before = [&stronger.before[..], &self.before].concat(),
        }
    }
}

impl<'f> Resolver<'f, '_> {
    pub fn preferences(&mut self, written: &[Prefer], scope: &Scope<'f>) -> Preferences {
        let mut all = Preferences::default();
        for Prefer { preference, before, .. } in written {
            all.general = all.general.or(before.is_empty().then_some(*preference));
            for name in before {
                let argument =
                    scope.arguments.iter().find(|each| !name.is_literal && each.0 == name.text);
                let token = match argument.map(|each| each.1) {
                    Some(Target::Token(id) | Target::Literal(id)) => Some(id),
                    Some(Target::Unknown) => continue,
                    Some(Target::Def(_)) => None,
                    None => self.tokens.find(name).filter(|&id| self.tokens.infos[id].is_lexed),
                };
                let message = match token {
                    Some(token) if all.before.iter().all(|known| known.0 != token) => {
                        all.before.push((token, *preference));
                        continue;
                    }
                    Some(_) => format!(
                        "this alternative already has a preference before `{name}`; keep one"
                    ),
                    None => {
                        let hint = self.messages.hint(
                            &name.to_string(),
                            self.tokens.names().filter(|_| !name.is_literal),
                        );
                        format!(
                            "`{name}` is no token of this grammar{hint}\nhelp: `before` lists the tokens that can come next, as the conflict's message names them"
                        )
                    }
                };
                self.messages.error(name.span, message);
                self.is_distorted = true;
            }
        }
        all
    }
}
