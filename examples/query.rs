//! A query language whose keywords are case-blind and reserve no name:
//! `cargo run --example query -- "Select name, order from planets where moons > 1 order by order desc"`.
#![warn(clippy::pedantic, missing_docs)]

use std::cmp::Ordering;
use std::process::ExitCode;

/// A column is called `order`, which is also a keyword.
const COLUMNS: [&str; 3] = ["name", "order", "moons"];
const PLANETS: [Row; 5] = [
    planet("Mercury", 1, 0),
    planet("Venus", 2, 0),
    planet("Earth", 3, 1),
    planet("Mars", 4, 2),
    planet("Neptune", 8, 16),
];

const fn planet(name: &'static str, order: u32, moons: u32) -> Row {
    [Value::Text(name), Value::Number(order), Value::Number(moons)]
}

type Row = [Value<'static>; 3];

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Value<'a> {
    Number(u32),
    Text(&'a str),
}

/// A column, the orderings that pass, and what it is compared with.
struct Test<'a>(usize, fn(Ordering) -> bool, Value<'a>);

struct Query<'a> {
    columns: Vec<usize>,
    /// A row must pass all tests of one of these.
    filter: Option<Vec<Vec<Test<'a>>>>,
    /// A column, and whether to reverse.
    order: Option<(usize, bool)>,
    limit: Option<u32>,
}

lr_runtime::grammar! {
    parser Sql;

    #[ignore_case]
    tokens {
        #[label = "a name"]
        NAME = r"[\p{Alphabetic}_]\w*";
        #[label = "a number"]
        NUMBER: u32 = s:r"[0-9]+" => s.parse()?;
        #[label = "a string"]
        TEXT: &'input str = s:r"'[^']*'" => s.trim_matches('\'');

        // Each is a keyword only where a keyword can stand, and elsewhere a NAME.
        soft "select" "from" "where" "and" "or" "order" "by" "asc" "desc" "limit";
    }

    #[accepts("SELECT select, from FROM from WHERE where = 1 ORDER BY by")]
    #[rejects("select from planets")]
    pub Query: Query<'input> {
        "select" columns:Columns "from" Table
        filter:("where" (Test ++ "and") ++ "or")?
        order:("order" "by" Column Direction)?
        limit:("limit" NUMBER)?
            => Query { columns, filter, order, limit },
    }

    Columns: Vec<usize> { "*" => (0..COLUMNS.len()).collect(), Column ++ "," }

    Column: usize {
        name:NAME => COLUMNS
            .iter()
            .position(|known| known.eq_ignore_ascii_case(name))
            .ok_or_else(|| format!("there is no column `{name}`, only {}", COLUMNS.join(", ")))?,
    }

    Table {
        name:NAME => if !name.eq_ignore_ascii_case("planets") {
            return Err(format!("there is no table `{name}`, only planets").into());
        },
    }

    Direction: bool { "asc"? => false, "desc" => true }

    Test: Test<'input> { column:Column passes:Comparison value:Value => Test(column, passes, value) }

    #[label = "a comparison"]
    Comparison: fn(Ordering) -> bool {
        "=" => Ordering::is_eq, "<>" => Ordering::is_ne,
        "<" => Ordering::is_lt, "<=" => Ordering::is_le,
        ">" => Ordering::is_gt, ">=" => Ordering::is_ge,
    }

    Value: Value<'input> { n:NUMBER => Value::Number(n), text:TEXT => Value::Text(text) }
}

fn run(query: &Query<'_>) {
    let passes =
        |row: &Row, Test(column, passes, value): &Test<'_>| passes(row[*column].cmp(value));
    let mut rows = PLANETS.to_vec();
    if let Some(filter) = &query.filter {
        rows.retain(|row| filter.iter().any(|tests| tests.iter().all(|test| passes(row, test))));
    }
    match query.order {
        Some((column, false)) => rows.sort_by_key(|row| row[column]),
        Some((column, true)) => rows.sort_by_key(|row| std::cmp::Reverse(row[column])),
        None => {}
    }
    for (_, row) in (0..query.limit.unwrap_or(u32::MAX)).zip(rows) {
        let cells = query.columns.iter().map(|&column| match row[column] {
            Value::Number(number) => number.to_string(),
            Value::Text(text) => text.to_owned(),
        });
        println!("{}", cells.collect::<Vec<_>>().join("\t"));
    }
}

fn main() -> ExitCode {
    let Some(text) = std::env::args_os().nth(1) else {
        eprintln!("usage: query \"select name from planets where moons > 0\"");
        return ExitCode::from(2);
    };
    let text = text.to_string_lossy();
    match Sql::query().parse(&text) {
        Ok(query) => {
            run(&query);
            ExitCode::SUCCESS
        }
        Err(error) => {
            eprintln!("{}", error.render("query", &text));
            ExitCode::FAILURE
        }
    }
}
