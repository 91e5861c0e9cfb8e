//! Writes rules and their alternatives.

use super::layout::{self, Text, WIDTH};
use super::symbols::{Helper, Scope, applied};
use super::types::tuple;
use super::usage::{self, Need};
use super::{Writer, actions};
use crate::cli::read::Message;
use crate::cli::read::lalrpop::ast::{Action, Edge, Mark};
use crate::cli::read::lalrpop::nodes::{Body, Kind, NodeId, Use};

/// The rule that an alternative is written for.
struct Owner<'a> {
    scope: Scope<'a>,
    ty: Option<&'a str>,
    is_inline: bool,
    /// Each of its alternatives must be a step of its own.
    is_before_error: bool,
}

impl Writer<'_, '_> {
    /// The file's `nth` rule, once for each of its `variants`.
    pub(super) fn definition(&mut self, out: &mut Text, nth: usize, variants: &[NodeId]) {
        let (syntax, expansion) = (self.syntax, self.expansion);
        let rule = &syntax.rules[nth];

        out.notes(&rule.notes);
        if variants.is_empty() {
            let text = "nothing uses this macro, so it becomes a comment";
            self.warnings.push(Message::at(rule.span.clone(), text));
            return out.commented(&syntax.text[rule.extent.clone()]);
        }
        let mut is_written = vec![false; rule.alternatives.len()];
        for (at, &id) in variants.iter().enumerate() {
            for body in expansion.nodes[id].bodies.iter().filter(|body| body.nth == nth) {
                if at > 0 {
                    out.blank();
                }
                self.rule(out, id, body);
                for (written, _) in &body.alternatives {
                    let place = rule
                        .alternatives
                        .partition_point(|each| each.extent.start < written.extent.start);
                    is_written.get_mut(place).into_iter().for_each(|each| *each = true);
                }
            }
        }
        for (left, _) in
            rule.alternatives.iter().zip(is_written).filter(|each| each.0.test.is_some() && !each.1)
        {
            let text = "the test of this alternative never holds, so it becomes a comment";
            self.warnings.push(Message::at(left.extent.clone(), text));
            out.notes(&left.notes);
            out.commented(&syntax.text[left.extent.clone()]);
            out.blank();
        }
    }

    pub(super) fn rule(&mut self, out: &mut Text, id: NodeId, body: &Body<'_>) {
        let (rule, parameters) = (body.rule, self.names.parameters[body.nth].clone());
        let needs = parameters.iter().zip(&self.usage.parameters[id]);
        let needed: Vec<_> =
            needs.filter(|each| *each.1 != Need::Nothing).map(|each| each.0.as_str()).collect();
        let ty = self.types.of_body(self.expansion, body, &parameters);
        let head = format!(
            "{}{}{}",
            if rule.visibility.is_some() { "pub " } else { "" },
            applied(&self.callees[id], &needed),
            ty.as_ref().map_or(String::new(), |ty| format!(": {ty}"))
        );
        let owner = Owner {
            scope: Some((id, &parameters)),
            ty: ty.as_deref(),
            is_inline: rule.is_inline,
            is_before_error: self.plain.before_error.contains(&id),
        };
        let lines = body.alternatives.iter().map(|(written, symbols)| {
            (written, self.alternative(symbols, written.action.as_ref(), &owner))
        });
        let lines: Vec<_> = lines.collect();
        out.conditions(&rule.conditions);
        if rule.is_inline {
            out.line("#[inline]");
        }
        if let [(only, line)] = &lines[..]
            && !self.names.never.contains_key(&id)
            && only.conditions.predicates.is_empty()
            && [&only.notes, &rule.closing]
                .iter()
                .all(|notes| notes.above.is_empty() && notes.beside.is_empty())
            && !line.contains('\n')
            && head.len() + line.len() + 9 <= WIDTH
        {
            return out.line(&format!("{head} {{ {line} }}"));
        }
        out.line(&format!("{head} {{"));
        out.depth += 1;
        for (written, line) in lines {
            out.notes(&written.notes);
            out.conditions(&written.conditions);
            out.beside(&written.notes, &format!("{line},"));
        }
        if let Some(never) = self.names.never.get(&id) {
            out.line(&format!("{never} => unreachable!(),"));
        }
        out.notes(&rule.closing);
        out.depth -= 1;
        out.beside(&rule.closing, "}");
        out.blank();
    }

    fn alternative(
        &mut self,
        symbols: &[Use<'_>],
        action: Option<&Action<'_>>,
        owner: &Owner<'_>,
    ) -> String {
        let reads = usage::read(symbols, action, owner.ty.is_none());
        let code = action.map_or("", |action| action.code);
        let are_named = symbols.iter().any(|symbol| matches!(symbol.mark, Mark::Named(_)));
        let mut unnamed =
            self.unnamed(code, reads.iter().filter(|&&each| each).count()).into_iter();
        let patterns: Vec<_> = (symbols.iter().zip(&reads))
            .map(|(symbol, is_read)| match symbol.mark {
                Mark::Named(pattern) => Some(pattern.clone()),
                _ => is_read.then(|| unnamed.next()).flatten(),
            })
            .collect();
        let taken =
            format!("{code} {}", patterns.iter().flatten().cloned().collect::<Vec<_>>().join(" "));

        // Each symbol as it is written, and the name for its span.
        let mut parts: Vec<(Option<String>, Option<String>)> = vec![(None, None); symbols.len()];
        let (mut prelude, mut valued) = (Vec::new(), Vec::new());
        for (at, symbol) in symbols.iter().enumerate() {
            let Kind::Location(edge) = self.expansion.nodes[symbol.node].kind else {
                let written = self.symbol(symbol, reads[at], owner.scope);
                valued.extend(written.has_value.then_some(at));
                parts[at].0 = Some(written.text);
                continue;
            };
            let Some(pattern) = &patterns[at] else { continue };
            valued.push(at);
            self.needs_session = true;
            let (tests, last) = self.locations.choose(symbols, at, edge, owner.is_inline);
            if tests.is_empty() {
                parts[at].0 = Some(self.helper(Helper::Location(last)));
                continue;
            }
            let mut span =
                |nth: usize| parts[nth].1.insert(self.local(&taken, &format!("at{nth}"))).clone();
            let here = span(at);
            let branches = tests.iter().map(|&(nth, edge)| {
                format!("if !{}.is_empty() {{ {} }} else ", span(nth), self.location(edge, &here))
            });
            prelude.push(format!(
                "let {pattern} = {}{{ {} }};",
                branches.collect::<String>(),
                self.location(last, &here)
            ));
        }
        let read: Vec<_> = (0..symbols.len()).filter(|&at| reads[at]).collect();
        let passes_on = action.is_none()
            && prelude.is_empty()
            && !(owner.is_before_error && self.locations.may_be_single(symbols))
            && (owner.ty.is_none() || (read.len() == 1 && read == valued));

        let mut words = Vec::new();
        for ((text, span), pattern) in parts.into_iter().zip(&patterns) {
            let binding = pattern.as_ref().filter(|_| !passes_on && text.is_some());
            let binding = binding.map_or(String::new(), |pattern| format!("{pattern}:"));
            match span {
                Some(span) => {
                    words.push(format!("{binding}{} @ {span}", text.as_deref().unwrap_or("()")))
                }
                None => words.extend(text.map(|text| binding + &text)),
            }
        }
        let left = if words.is_empty() { "()".to_owned() } else { layout::filled(&words, 2) };
        if passes_on {
            return left;
        }
        let values: Vec<_> =
            patterns.iter().flatten().map(|pattern| pattern.replace("mut ", "")).collect();
        let code = match action {
            Some(action) => {
                layout::indented(&actions::filled(action.code, &values, are_named, self.release))
            }
            None => tuple(&values),
        };
        let is_fallible = action.is_some_and(|action| action.is_fallible);
        let right = self.action(&Action { code: &code, is_fallible }, prelude, owner.ty);
        let width =
            left.lines().last().map_or(0, str::len) + right.lines().next().map_or(0, str::len);
        let gap = if width + 13 > WIDTH && !right.starts_with("{\n") {
            layout::new_line(3)
        } else {
            " ".into()
        };
        format!("{left}{gap}=> {right}")
    }

    /// The call that gives the location at this `edge` of the empty `span`.
    fn location(&self, edge: Edge, span: &str) -> String {
        format!("{}.{}({span})", self.session(), if edge == Edge::Start { "start" } else { "end" })
    }

    pub(super) fn session(&self) -> String {
        self.names.fresh("session")
    }

    /// The inline rules that the others have needed.
    pub(super) fn helper_rules(&mut self, out: &mut Text) {
        let mut done = 0;
        while let Some((&helper, name)) = self.helpers.get_index(done) {
            let (name, at) = (name.clone(), self.local("", "at"));
            done += 1;
            let (about, rule) = match helper {
                Helper::Location(edge) => (
                    if edge == Edge::Start {
                        "`@L`: where the next symbol starts."
                    } else {
                        "`@R`: where the last symbol ends."
                    },
                    format!(
                        "{name}: {} {{ @ {at} () => {} }}",
                        self.types.location,
                        self.location(edge, &at)
                    ),
                ),
                Helper::Recovery => {
                    let [line, end] = [2, 1].map(layout::new_line);
                    let (ty, session) =
                        (self.types.with_arguments("lalrpop_util::ErrorRecovery"), self.session());
                    let action = format!(
                        "{{{line}    let (fault, dropped_tokens) = {session}.recovery({at});{line}    lalrpop_util::ErrorRecovery {{ error: {}(fault), dropped_tokens }}{line}}}",
                        self.names.fresh("parse_error")
                    );
                    (
                        "`!` with its value.",
                        format!("{name}: {ty} {{{line}{at}:error => {action},{end}}}"),
                    )
                }
                Helper::Unread => (
                    "Keeps the value of a symbol out of that of its group.",
                    format!("{name}<T> {{ T }}"),
                ),
                Helper::Group(id) => {
                    let (expansion, ty) = (self.expansion, self.types.of(id).to_owned());
                    let owner = Owner {
                        scope: None,
                        ty: Some(&ty),
                        is_inline: true,
                        is_before_error: false,
                    };
                    let line = self.alternative(&expansion.nodes[id].inner, None, &owner);
                    (
                        "A group whose value needs an action.",
                        format!(
                            "{name}: {ty} {{{}{line},{}}}",
                            layout::new_line(2),
                            layout::new_line(1)
                        ),
                    )
                }
            };
            out.blank();
            [&format!("// {about}"), "#[inline]", &rule]
                .into_iter()
                .for_each(|line| out.line(line));
        }
    }
}
