//! `lr report`.

use crate::destination::Destination;
use crate::input::GrammarArgs;
use crate::outcome::{Failure, Outcome, Status};
use crate::terminal::{Output, with_progress};
use crate::view::sets::{Set, Sets};
use crate::view::verdicts::{self, Verdict};
use crate::view::{Names, operator};
use lr_core::cli::operator::{Functions, Relations};
use lr_core::explain::{self, Options};
use lr_core::grammar::Grammar;
use lr_core::report::{Appendix, Page};
use lr_core::table::Construction;

/// The tokens, and the rules, of an operator grammar whose tables are on the page.
const MAX_OPERATOR_SYMBOLS: usize = 200;

/// Put the conflicts, the forks, the sets, the states, the table and a stepper on one HTML page
#[derive(clap::Args)]
#[command(after_help = "Example:\n  lr report parser.y -o parser.html")]
pub struct Report {
    #[command(flatten)]
    grammar: GrammarArgs,
    #[command(flatten)]
    destination: Destination,
}

impl Report {
    pub fn run(&self, out: &mut Output) -> Outcome {
        self.destination.check(&self.grammar.file)?;
        let input = self.grammar.read()?;
        let grammar = &input.file.grammar;
        if input.lr_method().is_none() {
            operator::relations(&input)?;
        }
        let mut appendices = vec![appendix(
            "Methods",
            &Verdict::HEADER,
            verdicts::of(grammar, false).iter().map(Verdict::row),
        )];
        appendices.extend(operator_tables(grammar));
        let html = with_progress("writing the report", || {
            let built = Construction::new(grammar.clone(), input.lr_method().unwrap_or_default())?;
            let options = Options::new(input.dialect());
            let messages =
                explain::check(&built, &options).iter().map(|each| each.render(&options)).collect();
            let title = self.grammar.title();
            let page = Page {
                aliases: &input.file.aliases,
                traps: super::check::traps(&input, &built),
                appendices,
                ..Page::new(&title, &built, messages)
            };
            page.html().map_err(Failure::new)
        })?;
        self.destination.write(out, &html)?;
        Ok(Status::Clean)
    }
}

fn appendix(title: &str, header: &[&str], rows: impl IntoIterator<Item = Vec<String>>) -> Appendix {
    let header = header.iter().map(|&name| name.to_owned()).collect();
    Appendix { title: title.to_owned(), rows: std::iter::once(header).chain(rows).collect() }
}

fn operator_tables(grammar: &Grammar) -> Vec<Appendix> {
    let names = Names(grammar);
    let (tokens, rules) = (names.token_columns(), names.rule_columns());
    let is_small = tokens.len().max(rules.len()) <= MAX_OPERATOR_SYMBOLS;
    let Some(Ok(relations)) = is_small.then(|| Relations::new(grammar)) else { return Vec::new() };
    let sets = Sets::new(grammar);
    let ends = rules.iter().map(|&rule| {
        vec![
            grammar[rule].name.clone(),
            sets.members(Set::Leading, rule).join(" "),
            sets.members(Set::Trailing, rule).join(" "),
        ]
    });
    let header =
        Vec::from_iter(std::iter::once("").chain(tokens.iter().map(|&token| names.token(token))));
    let functions = match Functions::new(grammar, &relations) {
        Ok(functions) => {
            appendix("Precedence functions", &header, operator::function_rows(&functions, &tokens))
        }
        Err(cycle) => {
            appendix("No precedence functions", &["Cycle"], [vec![operator::cycle(names, &cycle)]])
        }
    };
    vec![
        appendix("Operator precedence", &["Rule", "LEADING", "TRAILING"], ends),
        appendix("Precedence relations", &header, operator::rows(names, &relations, &tokens)),
        functions,
    ]
}
