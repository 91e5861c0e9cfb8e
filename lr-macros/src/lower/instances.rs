//! Makes the definition of a rule for given arguments, and stops a template that runs away.

use super::Ty;
use super::defs::{Def, DefKind, Scope, Target};
use super::resolve::Resolver;
use super::types::substitute;
use crate::syntax::{self, RuleType};

/// How deep instances of templates may lead to further ones.
const MAX_TEMPLATE_DEPTH: usize = 32;
/// How many instances a grammar may have.
const MAX_INSTANCES: usize = 5_000;
/// How long the name or the type of an instance may be.
const MAX_SPELLING: usize = 2_000;
/// How deep in brackets a template's parameter is recognised as a type.
pub const SUBSTITUTION_DEPTH: usize = 64;

impl<'f> Resolver<'f, '_> {
    pub fn instance(
        &mut self,
        rule: &'f syntax::Rule,
        arguments: Vec<Target>,
        user: &Scope<'f>,
    ) -> Target {
        let key = (rule.name.text.as_str(), arguments);
        if let Some(&id) = self.instances.get(&key) {
            return Target::Def(id);
        }
        let parameters = rule.parameters.iter().map(|name| name.text.as_str());
        let scope = Scope {
            arguments: parameters.zip(key.1.iter().copied()).collect(),
            depth: user.depth + 1,
            template: Some(&rule.name),
        };
        let spelt = |&(parameter, target): &(&str, Target)| {
            if target == Target::Unknown { parameter.into() } else { self.spelling(target) }
        };
        let name = match scope.arguments.iter().map(spelt).collect::<Vec<_>>().as_slice() {
            [] => rule.name.text.clone(),
            arguments => format!("{}<{}>", rule.name, arguments.join(", ")),
        };
        let types = self.argument_types(&scope);
        let ty = match &rule.ty {
            RuleType::Unit => Ty::Unit,
            RuleType::Written(ty)
                if types.iter().all(|each| each.1.is_usable() || !syntax::mentions(ty, each.0)) =>
            {
                Ty::written(substitute(ty.clone(), &types, SUBSTITUTION_DEPTH))
            }
            RuleType::Written(_) if types.iter().any(|each| matches!(each.1, Ty::Mixed)) => {
                Ty::Mixed
            }
            _ => Ty::Unknown,
        };
        if !scope.arguments.is_empty() {
            self.used_templates.insert(key.0);
            let is_too_long = name.len().max(ty.key().map_or(0, str::len)) > MAX_SPELLING;
            self.instance_count += 1;
            let is_too_many = self.instance_count > MAX_INSTANCES;
            if !self.has_run_away && (user.depth > MAX_TEMPLATE_DEPTH || is_too_long || is_too_many)
            {
                self.has_run_away = true;
                let culprit = user.template.unwrap_or(&rule.name);
                let beginning: String = name.chars().take(48).collect();
                self.messages.error(culprit.span, format!(
                    "`{culprit}` expands without end, to `{beginning}…` and on\n\
                     note: a template may use itself only with arguments that do not grow; the limits are \
                     {MAX_TEMPLATE_DEPTH} levels and {MAX_INSTANCES} instances"
                ));
            }
            if self.has_run_away {
                return Target::Unknown;
            }
        }
        let kind = if rule.is_inline && rule.visibility.is_none() {
            DefKind::Inline
        } else {
            DefKind::Rule
        };
        let id = self.defs.push(Def {
            name,
            kind,
            span: rule.name.span,
            ty,
            syntax: Some(rule),
            alts: Vec::new(),
        });
        self.instances.insert(key, id);
        self.pending.push_back((id, rule, scope));
        Target::Def(id)
    }

    pub fn argument_types(&self, scope: &Scope<'f>) -> Vec<(&'f str, Ty)> {
        scope.arguments.iter().map(|&(name, target)| (name, self.type_of(target))).collect()
    }
}
