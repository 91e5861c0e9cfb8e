//! Runs a language with significant indentation, whose blocks come from `layout`:
//! `cargo run --example indent -- examples/indent/primes.txt`.
#![warn(clippy::pedantic, missing_docs)]

use std::collections::HashMap;
use std::process::ExitCode;

/// Blocks are run and dropped by recursion.
const MAX_DEPTH: usize = 1_000;

enum Stmt<'a> {
    Assign(&'a str, Expr<'a>),
    Print(Expr<'a>),
    If(Expr<'a>, Vec<Stmt<'a>>, Vec<Stmt<'a>>),
    While(Expr<'a>, Vec<Stmt<'a>>),
}

/// An expression in postfix order.
type Expr<'a> = Vec<Term<'a>>;
type Operator = fn(i64, i64) -> Option<i64>;

enum Term<'a> {
    Number(i64),
    Name(&'a str),
    Apply(Operator),
}

lr_runtime::grammar! {
    parser Script;

    tokens {
        skip r"[ \t]+";
        skip r"#[^\r\n]*";
        #[label = "a name"]
        NAME = r"[a-z_][a-z0-9_]*";
        #[label = "a number"]
        #[placeholder = "0"]
        NUMBER: i64 = s:r"[0-9]+" => s.parse()?;
        layout
            #[label = "the end of the line"] NEWLINE
            #[label = "an indented block"] INDENT
            #[label = "the end of the block"] DEDENT
            outside "(" ")";
    }

    precedence { nonassoc "<" "=="; left "+" "-"; left "*" "%"; }

    pub Program: Vec<Stmt<'input>> { Stmt* }

    #[label = "a statement"]
    Stmt: Stmt<'input> {
        name:NAME "=" value:Expr NEWLINE => Stmt::Assign(name, value),
        "print" value:Expr NEWLINE => Stmt::Print(value),
        "if" test:Expr then:Block other:("else" Block)? => Stmt::If(test, then, other.unwrap_or_default()),
        "while" test:Expr body:Block => Stmt::While(test, body),
    }

    Block: Vec<Stmt<'input>> { ":" NEWLINE INDENT Stmt+ DEDENT }

    #[label = "an expression"]
    Expr: Expr<'input> {
        mut terms:Expr operator:Operator right:Expr => {
            terms.extend(right);
            terms.push(Term::Apply(operator));
            terms
        }
        number:NUMBER => vec![Term::Number(number)],
        name:NAME => vec![Term::Name(name)],
        "(" Expr ")",
    }

    #[inline]
    #[label = "an operator"]
    Operator: Operator {
        "+" => i64::checked_add,
        "-" => i64::checked_sub,
        "*" => i64::checked_mul,
        "%" => i64::checked_rem,
        "<" => |a, b| Some(i64::from(a < b)),
        "==" => |a, b| Some(i64::from(a == b)),
    }
}

type Variables<'a> = HashMap<&'a str, i64>;

fn evaluate(expr: &Expr<'_>, variables: &Variables<'_>) -> Result<i64, String> {
    let mut stack = Vec::new();
    for term in expr {
        let value = match term {
            Term::Number(number) => *number,
            Term::Name(name) => {
                *variables.get(name).ok_or_else(|| format!("error: `{name}` has no value"))?
            }
            Term::Apply(operator) => {
                let operands = stack.split_off(stack.len() - 2);
                operator(operands[0], operands[1]).ok_or("error: overflow, or division by zero")?
            }
        };
        stack.push(value);
    }
    Ok(stack[0])
}

fn run<'a>(block: &[Stmt<'a>], variables: &mut Variables<'a>) -> Result<(), String> {
    for stmt in block {
        match stmt {
            Stmt::Assign(name, value) => _ = variables.insert(name, evaluate(value, variables)?),
            Stmt::Print(value) => println!("{}", evaluate(value, variables)?),
            Stmt::If(test, then, other) => {
                run(if evaluate(test, variables)? == 0 { other } else { then }, variables)?;
            }
            Stmt::While(test, body) => {
                while evaluate(test, variables)? != 0 {
                    run(body, variables)?;
                }
            }
        }
    }
    Ok(())
}

fn run_file(path: &std::path::Path) -> Result<(), String> {
    let name = path.display();
    let text = std::fs::read_to_string(path)
        .map_err(|error| format!("error: cannot read {name}: {error}"))?;
    match Script::program().max_depth(MAX_DEPTH).parse_recovering(&text) {
        (Some(program), errors) if errors.is_empty() => run(&program, &mut Variables::new()),
        (_, errors) => Err(errors
            .iter()
            .map(|error| error.render(&name, &text))
            .collect::<Vec<_>>()
            .join("\n\n")),
    }
}

fn main() -> ExitCode {
    let Some(path) = std::env::args_os().nth(1) else {
        eprintln!("usage: indent FILE");
        return ExitCode::from(2);
    };
    run_file(path.as_ref()).map_or_else(
        |message| {
            eprintln!("{message}");
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}
