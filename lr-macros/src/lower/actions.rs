//! Gives each written alternative its value: by its action, or by passing one on.

use super::defs::{Alt, DefId, Part, Scope, Target};
use super::instances::SUBSTITUTION_DEPTH;
use super::literals;
use super::resolve::Resolver;
use super::types::substitute;
use super::{Action, Op, Source, Ty};
use crate::messages::{Parsed, mistake};
use crate::syntax::{self, Alternative, Form, Name, mentions};
use lr_core::grammar::TokenId;

const MIXED: &str = "this has no one type: some of its choices have a value and others have none\n\
                     help: make a rule of the choice, with an action for each alternative";

impl<'f> Resolver<'f, '_> {
    pub fn alternatives(
        &mut self,
        id: DefId,
        rule: &'f syntax::Rule,
        scope: &Scope<'f>,
    ) -> Vec<Alt> {
        let ty = self.defs[id].ty.clone();
        let mut alts = Vec::new();
        for (nth, written) in rule.alternatives.iter().enumerate() {
            let source = *self.written_sources.entry((&rule.name.text, nth)).or_insert_with(|| {
                let (prec, prefer) = (
                    written.prec.as_ref().map(|name| name.span),
                    written.prefer.first().map(|prefer| prefer.extent),
                );
                self.sources.push(Source {
                    lints: [&rule.lints.ours, &written.lints.ours],
                    extent: written.extent,
                    prec,
                    prefer,
                })
            });
            let part = |element: &'f syntax::Element| Part {
                target: self.symbol(&element.symbol, scope),
                reads_value: element.binding.is_some(),
                reads_span: element.span_binding.is_some(),
            };
            let mut parts = written.elements.iter().map(part).collect::<Vec<_>>();
            let op = match &written.action {
                Some(body) => self.call(rule, written, &parts, body.clone(), &ty, scope),
                None => self.default_action(written, &mut parts, &ty, &rule.name),
            };
            let op = self.messages.take(op).unwrap_or(Op::Tuple);
            let prec = written.prec.as_ref().and_then(|name| self.prec(name, scope));
            let prefer = self.preferences(&written.prefer, scope);
            alts.push(Alt {
                parts,
                reads_span: written.span_binding.is_some(),
                op,
                source,
                prec,
                prefer,
                is_fork: rule.is_fork || written.is_fork,
                priority: Some(written.priority),
            });
        }
        if rule.is_broken {
            // Stands for what could not be read, which may be what makes the rule productive.
            let parts =
                vec![Part { target: Target::Unknown, reads_value: false, reads_span: false }];
            alts.push(self.plain_alt(parts, Op::Tuple, rule.name.span.into()));
        }
        alts
    }

    fn prec(&mut self, name: &Name, scope: &Scope<'f>) -> Option<TokenId> {
        let token = match scope
            .arguments
            .iter()
            .find(|argument| !name.is_literal && argument.0 == name.text)
        {
            Some((_, Target::Token(id) | Target::Literal(id))) => Some(*id),
            Some((_, Target::Unknown)) => return None,
            Some(_) => None,
            None => self.tokens.find(name),
        };
        let token = token.filter(|&id| self.tokens.tokens[id].precedence.is_some());
        if token.is_none() && !self.file.has_broken_declarations {
            let known = self.tokens.tokens.iter().filter(|token| token.precedence.is_some());
            let hint = self.messages.hint(
                &name.to_string(),
                known.map(|token| token.name.as_str()).filter(|_| !name.is_literal),
            );
            self.messages.error(name.span, format!("`{name}` has no precedence{hint}\nhelp: list it in the `precedence` section, as in `right {name};`"));
            self.is_distorted = true;
        }
        token
    }

    fn call(
        &mut self,
        rule: &syntax::Rule,
        written: &Alternative,
        parts: &[Part],
        body: proc_macro2::TokenStream,
        ty: &Ty,
        scope: &Scope<'f>,
    ) -> Parsed<Op> {
        let mut inputs = written
            .span_binding
            .iter()
            .map(|pattern| (pattern.clone(), Ty::span()))
            .collect::<Vec<_>>();
        for (element, part) in written.elements.iter().zip(parts) {
            if let Some(pattern) = &element.binding {
                match self.type_of(part.target) {
                    Ty::Mixed => return mistake(element.symbol.extent, MIXED),
                    ty => inputs.push((pattern.clone(), ty)),
                }
            }
            inputs.extend(element.span_binding.iter().map(|pattern| (pattern.clone(), Ty::span())));
        }
        if matches!(ty, Ty::Mixed) {
            return mistake(written.extent, MIXED);
        }
        let mut types = self.argument_types(scope);
        types.retain(|(name, _)| {
            mentions(&body, name) && !inputs.iter().any(|input| mentions(&input.0, name))
        });
        // Without its types, the action would only draw errors that follow from another.
        if !inputs
            .iter()
            .map(|input| &input.1)
            .chain(types.iter().map(|each| &each.1))
            .chain([ty])
            .all(Ty::is_usable)
        {
            return Ok(Op::Tuple);
        }
        let mut body = substitute(body, &types, SUBSTITUTION_DEPTH);
        for (element, part) in written.elements.iter().zip(parts) {
            if let (Some(binding), Form::Name(name, _)) = (&element.binding, &element.symbol.form)
                && name.is_literal
                && self.type_of(part.target).is_unit()
            {
                body = literals::explain_uses(body, binding);
            }
        }
        Ok(Op::Call(self.actions.push(Action {
            inputs,
            arm: None,
            linted_rule: (!rule.lints.of_actions.is_empty()).then(|| rule.name.text.clone()),
            lints: written.lints.of_actions.clone(),
            body,
            ty: ty.clone(),
        })))
    }

    fn default_action(
        &mut self,
        written: &Alternative,
        parts: &mut [Part],
        ty: &Ty,
        rule: &Name,
    ) -> Parsed<Op> {
        if written.span_binding.is_some()
            || parts.iter().any(|part| part.reads_value || part.reads_span)
        {
            return mistake(
                written.extent,
                "this alternative names values but has no action to use them\nhelp: add `=> expression`, or remove the names",
            );
        }
        let types = parts.iter().map(|part| self.type_of(part.target)).collect::<Vec<_>>();
        if ty.is_unit() || types.iter().chain([ty]).any(|ty| matches!(ty, Ty::Unknown)) {
            return Ok(Op::Tuple);
        }
        let mut valued = (0..parts.len()).filter(|&at| !types[at].is_unit()).collect::<Vec<_>>();
        if valued.iter().any(|&at| !types[at].is_incidental()) {
            valued.retain(|&at| !types[at].is_incidental());
        }
        let reason = match *valued.as_slice() {
            [only] if matches!(types[only], Ty::Mixed) => {
                return mistake(written.elements[only].symbol.extent, MIXED);
            }
            [only] => {
                parts[only].reads_value = true;
                return Ok(self.pass(
                    types[only].clone(),
                    ty,
                    written.elements[only].symbol.extent.first,
                ));
            }
            [] => "none of its symbols has a value to pass on\nhelp: add `=> expression`".into(),
            _ => {
                let names = valued
                    .iter()
                    .map(|&at| format!("`{}`", self.spelling(parts[at].target)))
                    .collect::<Vec<_>>();
                format!(
                    "{} each have a value\nhelp: name them and combine them, as in `a:A b:B => (a, b)`",
                    names.join(" and ")
                )
            }
        };
        mistake(
            written.extent,
            format!("this alternative needs an action: `{rule}` has a type, and {reason}"),
        )
    }
}
