//! What each alternative makes in a tree: nodes, and fields of its symbols. That is carried through
//! inlining as an [`Outline`], and ends as a [`Plan`].

use super::defs::{Alt, Part, Target};
use super::inline::Flat;
use super::resolve::Resolver;
use crate::syntax::{Alternative, Name, Rule, field_name};
use lr_core::collections::{IdVec, IndexMap, IndexSet, Interner, sort_distinct};
use lr_core::grammar::{AltId, RuleKind, Symbol};
use lr_core::id_type;
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

id_type!(pub KindId);
id_type!(pub FieldId);
id_type!(pub FieldSetId);
id_type!(pub PlanId);

/// A node has 16 bits for its kind, and 14 for its fields, of which half are left to the parse.
const MAX_KINDS: usize = 65_000;
const MAX_FIELD_SETS: usize = 8_000;

/// The names that trees have.
#[derive(Default)]
pub struct Names {
    /// Each with the first place that gives it.
    kinds: IndexMap<String, Span>,
    fields: Interner<FieldId, String>,
}

impl Names {
    fn kind(&mut self, name: &Name) -> KindId {
        let entry = self.kinds.entry(name.text.clone());
        let id = lr_core::collections::Id::new(entry.index());
        entry.or_insert(name.span);
        id
    }
}

/// The node of an alternative.
#[derive(Clone, Copy)]
pub struct Node {
    kind: KindId,
    /// There is none where the alternative, written out, is another rule alone.
    may_be_omitted: bool,
}

/// What a part is to the node around it.
#[derive(Clone, Copy)]
pub struct Role {
    pub field: Option<FieldId>,
    /// A field of the list, group or inline rule that it stands in is its field too.
    pub is_element: bool,
}

impl Role {
    pub const ELEMENT: Self = Self { field: None, is_element: true };
    pub const SEPARATOR: Self = Self { field: None, is_element: false };
}

#[derive(Clone)]
struct Marks {
    fields: Vec<FieldId>,
    is_element: bool,
}

#[derive(Clone)]
enum Piece {
    Symbol(Marks),
    Open(KindId, Marks),
    Close,
}

/// The symbols of a fragment, with the nodes around them. Empty in a grammar without trees.
#[derive(Clone, Default)]
pub struct Outline(Vec<Piece>);

impl Outline {
    pub fn symbol(has_tree: bool) -> Self {
        let marks = Marks { fields: Vec::new(), is_element: true };
        Self(has_tree.then_some(Piece::Symbol(marks)).into_iter().collect())
    }

    pub fn append(&mut self, other: &Self) {
        self.0.extend_from_slice(&other.0);
    }

    pub fn size(&self) -> usize {
        self.0.iter().filter(|piece| matches!(piece, Piece::Close)).count()
    }

    /// Makes it a part with this `role`.
    pub fn cast(&mut self, role: Role) {
        let mut depth = 0;
        for piece in &mut self.0 {
            let is_outermost = depth == 0;
            match piece {
                Piece::Open(..) => depth += 1,
                Piece::Close => depth -= 1,
                Piece::Symbol(_) => {}
            }
            if let (Piece::Symbol(marks) | Piece::Open(_, marks), true) = (piece, is_outermost) {
                marks.fields.extend(role.field.filter(|_| marks.is_element));
                sort_distinct(&mut marks.fields);
                marks.is_element &= role.is_element;
            }
        }
    }

    /// Makes it the whole of `alt`, which has these `symbols`.
    pub fn conclude(&mut self, alt: &Alt, symbols: &[Symbol], flat: &Flat) {
        let Some(Node { kind, may_be_omitted }) = alt.node else { return };
        match (self.0.as_slice(), symbols) {
            ([_], [Symbol::Rule(rule)])
                if may_be_omitted && flat.draft.rules[*rule].kind == RuleKind::Written =>
            {
                *self = Self::symbol(true);
            }
            _ => {
                let marks = Marks { fields: Vec::new(), is_element: true };
                self.0.insert(0, Piece::Open(kind, marks));
                self.0.push(Piece::Close);
            }
        }
    }
}

/// A node, or what is spliced into one.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Plan {
    pub kind: Option<KindId>,
    pub children: Vec<Child>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Child {
    /// The node of an inline rule, which is an earlier plan; or else one symbol.
    pub inner: Option<PlanId>,
    pub fields: FieldSetId,
    pub is_element: bool,
}

/// All that a grammar with `#[tree]` has beyond others.
pub struct Nodes {
    pub kinds: IdVec<KindId, Ident>,
    /// The first is empty.
    pub field_sets: IdVec<FieldSetId, Vec<String>>,
    pub plans: IdVec<PlanId, Plan>,
    /// `None` for one that only passes a symbol on.
    pub of_alternative: IdVec<AltId, Option<PlanId>>,
    by_name: IndexMap<String, KindId>,
}

impl Nodes {
    pub fn kind(&self, name: &Name) -> Option<KindId> {
        self.by_name.get(&name.text).copied()
    }
}

impl Resolver<'_, '_> {
    pub fn has_tree(&self) -> bool {
        self.file.header.tree.is_some()
    }

    /// Numbers the kinds: rules with their alternatives, then tokens, then skips, each as written.
    pub fn declare_kinds(&mut self) {
        if !self.has_tree() {
            return;
        }
        let (file, tokens) = (self.file, &self.file.tokens);
        let of_rules = file.rules.iter().flat_map(|rule| {
            let named = rule.alternatives.iter().filter_map(|written| written.node.as_ref());
            rule.makes_nodes().then_some(&rule.name).into_iter().chain(named)
        });
        let of_tokens = tokens.declared.iter().filter_map(|token| token.kind());
        let of_skips = tokens.all_skips().filter_map(|skip| skip.node.as_ref());
        of_rules.chain(of_tokens).chain(of_skips).for_each(|name| _ = self.names.kind(name));
    }

    /// Gives the `parts` of `written` their fields, and says what node it makes. A name that the action
    /// has no use for is only a field, so its value is not read.
    pub fn node(&mut self, rule: &Rule, written: &Alternative, parts: &mut [Part]) -> Option<Node> {
        if !self.has_tree() {
            return None;
        }
        self.find_elements(parts);
        for (element, part) in written.elements.iter().zip(parts.iter_mut()) {
            let Some(name) = element.binding.as_ref().and_then(field_name) else { continue };
            let name = name.to_string().trim_start_matches("r#").to_owned();
            part.reads_value =
                written.action.as_ref().is_some_and(|body| crate::syntax::mentions(body, &name));
            part.role.field = Some(self.names.fields.intern(name));
        }
        let is_rule =
            |part: &Part| matches!(part.target, Target::Def(id) if self.defs[id].syntax.is_some());
        let may_be_omitted = written.node.is_none() && matches!(parts, [only] if is_rule(only));
        let name = written.node.as_ref().or(rule.makes_nodes().then_some(&rule.name))?;
        Some(Node { kind: self.names.kind(name), may_be_omitted })
    }

    /// The `body` of an action, in which no field is an unused variable.
    pub fn using_fields(
        &self,
        written: &Alternative,
        parts: &[Part],
        body: TokenStream,
    ) -> TokenStream {
        let read = written.elements.iter().zip(parts).filter(|(_, part)| part.reads_value);
        let fields = read.filter(|(_, part)| part.role.field.is_some());
        let names: Vec<_> =
            fields.filter_map(|(each, _)| field_name(each.binding.as_ref()?)).collect();
        if names.is_empty() { body } else { quote!({ #(let _ = &#names;)* (#body) }) }
    }

    /// In a sequence, literals are elements only if there is nothing else, as it is with values.
    pub fn find_elements(&self, parts: &mut [Part]) {
        if self.has_tree() && !parts.iter().all(|part| self.is_punctuation(part.target)) {
            parts
                .iter_mut()
                .for_each(|part| part.role.is_element = !self.is_punctuation(part.target));
        }
    }

    /// Whether `target` is a literal, or sugar of nothing else.
    fn is_punctuation(&self, target: Target) -> bool {
        let (mut pending, mut seen) = (vec![target], IndexSet::default());
        while let Some(target) = pending.pop() {
            match target {
                Target::Literal(_) => {}
                Target::Token(id) if self.tokens.tokens[id].name.starts_with('"') => {}
                Target::Def(id) if self.defs[id].syntax.is_none() => {
                    let parts = self.defs[id].alts.iter().flat_map(|alt| &alt.parts);
                    pending.extend(parts.map(|part| part.target).filter(|&each| seen.insert(each)));
                }
                _ => return false,
            }
        }
        true
    }
}

/// The kinds, and the plans of the alternatives of `flat`.
pub fn nodes(resolver: &mut Resolver<'_, '_>, flat: &Flat) -> Option<Nodes> {
    let header = resolver.file.header.tree.as_ref()?.span();
    let Names { kinds: names, fields } = std::mem::take(&mut resolver.names);
    let (mut kinds, mut by_name) = (IdVec::default(), IndexMap::default());
    for (name, span) in names {
        let variant = match name.as_str() {
            "_" | "crate" | "self" | "Self" | "super" => {
                let message = format!(
                    "`{name}` cannot be a kind of node, since Rust allows no variant of that name\nhelp: give it another name"
                );
                resolver.messages.error(span, message);
                quote::format_ident!("__Lr{name}")
            }
            _ => Ident::new_raw(&name, Span::call_site().located_at(span)),
        };
        by_name.insert(name, kinds.push(variant));
    }
    let mut planner = Planner { plans: Interner::default(), field_sets: Interner::default() };
    let none = planner.field_sets.intern(Vec::new());
    let of_alternative =
        flat.values.iter().map(|value| planner.plan(&value.outline, none)).collect();
    if kinds.len() > MAX_KINDS || planner.field_sets.len() > MAX_FIELD_SETS {
        let message = format!(
            "a tree can have at most {MAX_KINDS} kinds and {MAX_FIELD_SETS} different fields"
        );
        resolver.messages.error(header, message);
    }
    let named = |set: &Vec<FieldId>| set.iter().map(|&field| fields[field].clone()).collect();
    let field_sets = planner.field_sets.iter().map(named).collect();
    Some(Nodes { kinds, field_sets, plans: planner.plans.into_keys(), of_alternative, by_name })
}

struct Planner {
    plans: Interner<PlanId, Plan>,
    field_sets: Interner<FieldSetId, Vec<FieldId>>,
}

impl Planner {
    fn plan(&mut self, outline: &Outline, none: FieldSetId) -> Option<PlanId> {
        let (mut plan, mut open) = (Plan { kind: None, children: Vec::new() }, Vec::new());
        for piece in &outline.0 {
            let (inner, marks) = match piece {
                Piece::Symbol(marks) => (None, marks),
                Piece::Open(kind, marks) => {
                    let inner = Plan { kind: Some(*kind), children: Vec::new() };
                    open.push((std::mem::replace(&mut plan, inner), marks));
                    continue;
                }
                Piece::Close => {
                    let (around, marks) = open.pop().expect("each node was opened");
                    (Some(self.plans.intern(std::mem::replace(&mut plan, around))), marks)
                }
            };
            let fields = self.field_sets.intern(marks.fields.clone());
            // Within a node it makes no difference, and so fewer plans differ.
            let is_element = marks.is_element && plan.kind.is_none();
            plan.children.push(Child { inner, fields, is_element });
        }
        match plan.children[..] {
            [Child { inner, fields, is_element: true }] if fields == none => inner,
            _ => Some(self.plans.intern(plan)),
        }
    }
}
