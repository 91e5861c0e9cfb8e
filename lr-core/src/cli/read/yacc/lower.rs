//! Resolves the names of an outline to tokens and rules.

use super::{Mention, Name, Outline, Part, Production, TokenDeclaration, literal, numbers};
use crate::cli::read::builder::Builder;
use crate::cli::read::{Expected, GrammarFile, Message, Notation, SourcePlaces, Span};
use crate::collections::{IndexMap, IndexSet};
use crate::grammar::{AltId, Level, Precedence, RuleId, RuleKind, Symbol, Token, TokenId};

struct Lowering<'t> {
    text: &'t str,
    builder: Builder,
    symbols: IndexMap<Name<'t>, Symbol>,
    /// Names that mean the same as another.
    synonyms: IndexMap<Name<'t>, Name<'t>>,
    mid_rules: usize,
    expected_of: Vec<(AltId, Expected)>,
}

pub(super) fn lower<'t>(text: &'t str, outline: Outline<'t>) -> Result<GrammarFile, Message> {
    let (builder, symbols, synonyms) = (Builder::new(), IndexMap::default(), IndexMap::default());
    let mut lowering =
        Lowering { text, builder, symbols, synonyms, mid_rules: 0, expected_of: Vec::new() };
    lowering.declare_tokens(&outline.tokens)?;
    numbers::check(text, &outline, |mention| lowering.meaning(mention))?;
    let left_sides = outline.productions.iter().map(|production| &production.left);
    for left in left_sides.chain(&outline.nonterminals) {
        lowering.rule(left)?;
    }
    for (level, (associativity, tokens)) in (0..).zip(&outline.levels) {
        let precedence = Precedence { level: Level(level), associativity: *associativity };
        for mention in tokens {
            let token = lowering.token(mention)?;
            lowering.builder.set_precedence(token, precedence, mention.span.clone())?;
        }
    }
    for token in outline.productions.iter().filter_map(|production| production.prec.as_ref()) {
        lowering.declare_by_prec(token)?;
    }
    for production in &outline.productions {
        lowering.production(production, outline.no_default_prec)?;
    }
    let first = outline.starts.is_empty().then(|| &outline.productions[0].left);
    for start in outline.starts.iter().chain(first) {
        match lowering.symbol(start)? {
            Symbol::Rule(rule) => lowering.builder.add_start(rule),
            Symbol::Token(_) => return Err(lowering.about(start, "is a token, but must be a rule")),
        }
    }
    lowering.builder.drop_ambiguous_literals();
    let Outline { expected, glr_directives, settings, .. } = outline;
    lowering.builder.warnings.extend(settings.warnings);
    Ok(GrammarFile {
        expected,
        expected_of: lowering.expected_of,
        lr_type: settings.lr_type,
        glr_directives,
        keeps_unreachable_states: settings.keeps_unreachable_states,
        ..lowering.builder.finish(Notation::Yacc)?
    })
}

impl<'t> Lowering<'t> {
    fn about(&self, mention: &Mention<'_>, predicate: &str) -> Message {
        let span = mention.span.clone();
        Message::at(span.clone(), format!("`{}` {predicate}", &self.text[span]))
    }

    fn meaning(&self, mention: &Mention<'t>) -> Name<'t> {
        self.synonyms.get(&mention.name).copied().unwrap_or(mention.name)
    }

    fn declare_tokens(&mut self, declarations: &[TokenDeclaration<'t>]) -> Result<(), Message> {
        self.synonyms.insert(Name::Identifier("YYerror"), Name::Identifier("error"));
        let mut aliased = IndexSet::default();
        let mut aliases = Vec::new();
        for TokenDeclaration { token, alias, .. } in declarations {
            let Some(alias) = alias else { continue };
            match self.synonyms.get(&alias.name) {
                Some(&known) if known == token.name => {}
                None if aliased.insert(token.name) => {
                    self.synonyms.insert(alias.name, token.name);
                    aliases.push(alias);
                }
                _ => {
                    let predicate =
                        "is no alias here: a token has one, and shares it with no other";
                    self.builder.warnings.push(self.about(alias, predicate));
                }
            }
        }
        let zero = declarations.iter().find(|entry| entry.number == Some(0));
        let end = zero.map_or(Name::Identifier("YYEOF"), |entry| self.meaning(&entry.token));
        self.symbols.insert(end, Symbol::Token(TokenId::END));
        self.builder.aliases.push((spelling(end), TokenId::END));
        for declaration in declarations {
            self.token(&declaration.token)?;
        }
        for alias in aliases {
            let token = self.token(alias)?;
            self.builder.aliases.push((spelling(alias.name), token));
        }
        Ok(())
    }

    /// Bison makes a token of whatever follows `%prec`.
    fn declare_by_prec(&mut self, mention: &Mention<'t>) -> Result<(), Message> {
        let name = self.meaning(mention);
        if !self.symbols.contains_key(&name) && !is_always_token(name) {
            let warning =
                self.about(mention, "is not declared, so this `%prec` gives no precedence");
            self.builder.warnings.push(warning);
        }
        self.token(mention).map(drop)
    }

    fn token(&mut self, mention: &Mention<'t>) -> Result<TokenId, Message> {
        let name = self.meaning(mention);
        match self.symbols.get(&name) {
            Some(&Symbol::Token(token)) => return Ok(token),
            Some(Symbol::Rule(_)) => {
                return Err(self.about(mention, "is a rule, but must be a token"));
            }
            None => {}
        }
        let literal = match name {
            Name::Identifier(_) => None,
            Name::Character(character) => Some(character.to_string()),
            Name::String(quoted) => literal::unescape(quoted).ok(),
        };
        let token = Token { literal, ..Token::named(spelling(name)) };
        let token = self.builder.add_token(token, mention.span.clone());
        if name == Name::Identifier("error") {
            self.builder.draft.error = Some(token);
        }
        self.symbols.insert(name, Symbol::Token(token));
        Ok(token)
    }

    fn rule(&mut self, left: &Mention<'t>) -> Result<RuleId, Message> {
        let name = self.meaning(left);
        match self.symbols.get(&name) {
            Some(&Symbol::Rule(rule)) => Ok(rule),
            None if !is_always_token(name) => {
                let rule =
                    self.builder.add_rule(&spelling(name), RuleKind::Written, left.span.clone());
                self.symbols.insert(name, Symbol::Rule(rule));
                Ok(rule)
            }
            _ => Err(self.about(left, "is a token, so it cannot have alternatives")),
        }
    }

    fn symbol(&mut self, mention: &Mention<'t>) -> Result<Symbol, Message> {
        let name = self.meaning(mention);
        match self.symbols.get(&name) {
            Some(&symbol) => Ok(symbol),
            None if is_always_token(name) => self.token(mention).map(Symbol::Token),
            None => Err(self.about(mention, "has no rule, and no `%token` declares it")),
        }
    }

    fn production(
        &mut self,
        written: &Production<'t>,
        no_default_prec: bool,
    ) -> Result<(), Message> {
        let mut symbols = Vec::new();
        for part in &written.parts {
            symbols.push(match part {
                Part::Symbol(mention) => self.symbol(mention)?,
                Part::MidRuleAction(span, expected) => Symbol::Rule(self.mid_rule(span, expected)),
            });
        }
        let rule = self.rule(&written.left)?;
        let alt = self.builder.add_alternative(rule, symbols, written.places.clone());
        self.expect(alt, &written.expected);
        self.builder.draft.alternatives[alt].priority = written.priority.unwrap_or(0);
        let prec = written.prec.as_ref().map(|token| self.token(token)).transpose()?;
        if prec.is_some() || no_default_prec {
            self.builder.draft.alternatives[alt].precedence = prec;
        }
        Ok(())
    }

    /// Its alternative comes before the one that holds it, which decides reduce/reduce conflicts.
    fn mid_rule(&mut self, action: &Span, expected: &Expected) -> RuleId {
        self.mid_rules += 1;
        let name = format!("$@{}", self.mid_rules);
        let rule = self.builder.add_rule(&name, RuleKind::MidRule, action.clone());
        let places =
            SourcePlaces { span: action.clone(), prec: None, action: Some(action.clone()) };
        let alt = self.builder.add_alternative(rule, Vec::new(), places);
        self.expect(alt, expected);
        rule
    }

    fn expect(&mut self, alt: AltId, expected: &Expected) {
        if expected.counts().is_some() {
            self.expected_of.push((alt, expected.clone()));
        }
    }
}

fn is_always_token(name: Name<'_>) -> bool {
    !matches!(name, Name::Identifier(word) if word != "error" && word != "YYUNDEF")
}

fn spelling(name: Name<'_>) -> String {
    match name {
        Name::Identifier(text) | Name::String(text) => text.to_owned(),
        Name::Character(character) => literal::character_name(character),
    }
}
