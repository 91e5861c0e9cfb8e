//! Definitions for options, repetitions, groups and `as &str`.
//!
//! Only a non-empty list is a rule. Everything else is inlined, so the parser decides nothing
//! earlier than it would in the grammar written out. Equal sugar shares one definition.

use super::defs::{Alt, Def, DefId, DefKind, Key, Part, Target};
use super::nodes::Role;
use super::resolve::Resolver;
use super::{Op, Source, Ty};
use crate::messages::Extent;
use crate::syntax::Repeat;

fn read(target: Target) -> Part {
    Part { target, reads_value: true, reads_span: false, role: Role::ELEMENT }
}

fn unread(target: Target) -> Part {
    Part { reads_value: false, role: Role::SEPARATOR, ..read(target) }
}

impl Resolver<'_, '_> {
    pub fn plain_alt(&mut self, parts: Vec<Part>, op: Op, extent: Extent) -> Alt {
        let source =
            self.sources.push(Source { lints: [&[], &[]], extent, prec: None, prefer: None });
        Alt {
            parts,
            reads_span: false,
            op,
            source,
            prec: None,
            prefer: Default::default(),
            is_fork: false,
            priority: None,
            node: None,
        }
    }

    /// The definition for `key`; `alts` gives its alternatives if it is new.
    fn define(
        &mut self,
        key: Key,
        (name, ty, extent): (String, Ty, Extent),
        alts: impl FnOnce(&mut Self, DefId) -> Vec<(Vec<Part>, Op)>,
    ) -> DefId {
        if let Some(&id) = self.sugar.get(&key) {
            return id;
        }
        let kind = if matches!(key, Key::List(..)) { DefKind::List } else { DefKind::Inline };
        let id = self.defs.push(Def {
            name,
            kind,
            span: extent.first,
            ty,
            syntax: None,
            alts: Vec::new(),
        });
        self.sugar.insert(key, id);
        let alts = alts(self, id)
            .into_iter()
            .map(|(parts, op)| self.plain_alt(parts, op, extent))
            .collect::<Vec<_>>();
        self.defs[id].alts = alts;
        id
    }

    pub fn option(&mut self, item: Target, extent: Extent) -> Target {
        let about = (format!("{}?", self.spelling(item)), self.type_of(item).option(), extent);
        Target::Def(self.define(Key::Option(item), about, |_, _| {
            vec![(vec![read(item)], Op::Option), (vec![], Op::Option)]
        }))
    }

    pub fn text(&mut self, item: Target, is_bytes: bool, extent: Extent) -> Target {
        let header = &self.file.header;
        let [written, fitting] =
            [is_bytes, header.reads_bytes].map(|is_bytes| if is_bytes { "&[u8]" } else { "&str" });
        if self.file.tokens.from.is_some() {
            let message = format!(
                "`as {written}` needs the text, but under `tokens from` the parser sees only tokens\n\
                 help: bind the span, as in `X @ at`, and take `&text[at]` from a parameter such as `text: {written}`"
            );
            self.messages.error(extent, message);
        } else if written != fitting {
            let input = if header.reads_bytes { "bytes" } else { "text" };
            let message = format!(
                "this parser reads {input}, so what a symbol covers is no `{written}`\nhelp: write `as {fitting}`"
            );
            self.messages.error(extent, message);
        }
        let ty = if written == fitting { Ty::text(header) } else { Ty::Unknown };
        let about = (format!("{} as {written}", self.spelling(item)), ty, extent);
        Target::Def(self.define(Key::Text(item), about, |_, _| {
            vec![(vec![Part { reads_value: false, reads_span: true, ..read(item) }], Op::Text)]
        }))
    }

    pub fn repeat(
        &mut self,
        item: Target,
        separator: Option<Target>,
        form: &Repeat,
        extent: Extent,
    ) -> Target {
        let sign = if form.may_be_empty { '*' } else { '+' };
        let name = match separator.map(|separator| self.spelling(separator)) {
            Some(separator) => format!(
                "{} {sign}{sign}{} {separator}",
                self.spelling(item),
                if form.may_trail { "?" } else { "" }
            ),
            None => format!("{}{sign}", self.spelling(item)),
        };
        let about = (name, self.type_of(item).list(), extent);
        let list = self.define(Key::List(item, separator), about.clone(), |_, list| {
            let longer = [Some(read(Target::Def(list))), separator.map(unread), Some(read(item))];
            vec![(vec![read(item)], Op::List), (longer.into_iter().flatten().collect(), Op::Append)]
        });
        let trailing = separator.filter(|_| form.may_trail);
        if trailing.is_none() && !form.may_be_empty {
            return Target::Def(list);
        }
        Target::Def(self.define(
            Key::LooseList(list, trailing, form.may_be_empty),
            about,
            |_, _| {
                let list = read(Target::Def(list));
                let mut alts = vec![(vec![list], Op::Tuple)];
                alts.extend(trailing.map(|separator| (vec![list, unread(separator)], Op::Tuple)));
                alts.extend(form.may_be_empty.then_some((vec![], Op::List)));
                alts
            },
        ))
    }

    pub fn group(&mut self, choices: Vec<Vec<Target>>, extent: Extent) -> Target {
        if let [sequence] = choices.as_slice()
            && let [only] = **sequence
        {
            return only;
        }
        let spelt = |sequence: &Vec<Target>| {
            sequence.iter().map(|&target| self.spelling(target)).collect::<Vec<_>>().join(" ")
        };
        let name = format!("({})", choices.iter().map(spelt).collect::<Vec<_>>().join(" | "));
        let values = |sequence: &Vec<Target>| {
            let types = sequence.iter().map(|&target| self.type_of(target));
            types.filter(|ty| !ty.is_unit()).collect::<Vec<_>>()
        };
        let values = choices.iter().map(values).collect::<Vec<_>>();
        let types = values.iter().map(|values| Ty::sequence(values)).collect::<Vec<_>>();
        let ty = match types.iter().find(|ty| !ty.is_usable()) {
            Some(odd) => odd.clone(),
            None if types.iter().any(|ty| ty.is_unit() != types[0].is_unit()) => Ty::Mixed,
            None => types[0].clone(),
        };
        Target::Def(self.define(
            Key::Group(choices.clone()),
            (name, ty.clone(), extent),
            |this, _| {
                let alt = |(sequence, own): (Vec<Target>, Ty)| {
                    let parts = sequence.into_iter().map(|target| Part {
                        reads_value: !this.type_of(target).is_unit(),
                        ..read(target)
                    });
                    let mut parts: Vec<_> = parts.collect();
                    this.find_elements(&mut parts);
                    (parts, this.pass(own, &ty, extent.first))
                };
                choices.into_iter().zip(types).map(alt).collect()
            },
        ))
    }
}
