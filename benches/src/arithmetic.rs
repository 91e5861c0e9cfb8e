//! Random arithmetic on ready tokens.
#![allow(clippy::diverging_sub_expression, reason = "pomelo writes them")]

use crate::measure::compare;
use crate::rng::Rng;
use lalrpop_util::lalrpop_mod;

lalrpop_mod!(arithmetic_table_driven);
lalrpop_mod!(
    #[allow(unused, clippy::all)]
    arithmetic_recursive_ascent
);

#[derive(Clone, Copy, Debug)]
pub enum Tok {
    Num(i64),
    Plus,
    Minus,
    Star,
    Open,
    Close,
}

lr_runtime::grammar! {
    parser Arithmetic;
    tokens from Tok {
        "+" = Tok::Plus; "-" = Tok::Minus; "*" = Tok::Star; "(" = Tok::Open; ")" = Tok::Close;
        NUM: i64 = Tok::Num(n) => n;
    }
    pub Sum: i64 {
        a:Sum "+" b:Product => a.wrapping_add(b),
        a:Sum "-" b:Product => a.wrapping_sub(b),
        Product,
    }
    Product: i64 { a:Product "*" b:Factor => a.wrapping_mul(b), Factor }
    Factor: i64 { NUM, "(" Sum ")", "-" a:Factor => a.wrapping_neg() }
}

// With precedence, pomelo has no pass-through rules to reduce, which is its fastest form.
pomelo::pomelo! {
    %module lemon;
    %stack_size 0;
    %token #[derive(Clone, Copy)] pub enum Token {};
    %type input i64;
    %type sum i64;
    %type Num i64;
    %left Plus Minus;
    %left Star;
    %right Open;
    input ::= sum;
    sum ::= sum(a) Plus sum(b) { a.wrapping_add(b) }
    sum ::= sum(a) Minus sum(b) { a.wrapping_sub(b) }
    sum ::= sum(a) Star sum(b) { a.wrapping_mul(b) }
    sum ::= Minus sum(a) [Open] { a.wrapping_neg() }
    sum ::= Open sum(a) Close { a }
    sum ::= Num;
}

fn random_tokens(count: usize) -> Vec<Tok> {
    let (mut rng, mut tokens, mut depth) = (Rng::new(1), Vec::new(), 0);
    loop {
        match rng.below(10) {
            0 | 1 if depth < 12 => {
                depth += 1;
                tokens.push(Tok::Open);
            }
            2 => tokens.push(Tok::Minus),
            _ => {
                tokens.push(Tok::Num(rng.below(1000) as i64));
                while depth > 0 && (rng.one_in(3) || tokens.len() > count) {
                    depth -= 1;
                    tokens.push(Tok::Close);
                }
                if depth == 0 && tokens.len() > count {
                    return tokens;
                }
                tokens.push(rng.pick(&[Tok::Plus, Tok::Minus, Tok::Star]));
            }
        }
    }
}

pub fn run() {
    race("Random arithmetic, ready tokens", &random_tokens(1_000_000));
    // The processor learns this one, which shows how much of the other is mispredicted branches.
    let repeated = vec![random_tokens(200); 5_000].join(&Tok::Plus);
    race("One expression of 200 tokens, repeated", &repeated);
}

fn race(title: &str, tokens: &[Tok]) {
    let for_pomelo = tokens.iter().map(|token| match *token {
        Tok::Num(n) => lemon::Token::Num(n),
        Tok::Plus => lemon::Token::Plus,
        Tok::Minus => lemon::Token::Minus,
        Tok::Star => lemon::Token::Star,
        Tok::Open => lemon::Token::Open,
        Tok::Close => lemon::Token::Close,
    });
    let for_pomelo: Vec<_> = for_pomelo.collect();
    let all = || tokens.iter().copied();
    compare(
        title,
        (tokens.len(), "token"),
        1,
        &[
            ("lr-runtime", &|| Arithmetic::sum().parse_tokens(all()).unwrap()),
            ("LALRPOP, table", &|| arithmetic_table_driven::SumParser::new().parse(all()).unwrap()),
            ("LALRPOP, recursive ascent", &|| {
                arithmetic_recursive_ascent::SumParser::new().parse(all()).unwrap()
            }),
            ("pomelo", &|| {
                let mut parser = lemon::Parser::new();
                for_pomelo.iter().for_each(|&token| parser.parse(token).unwrap());
                parser.end_of_input().unwrap()
            }),
        ],
    );
}
