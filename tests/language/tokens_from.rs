//! Tokens from another lexer.

use lr_runtime::{ErrorKind, grammar};

enum Tok {
    Word(String),
    Number(i32),
    Sign(char),
}

grammar! {
    pub parser Foreign(seen: &mut usize);
    tokens from Tok {
        "+" = Tok::Sign('+' | '⊕');
        "let" = Tok::Word(word) if word == "let";
        #[placeholder = Tok::Word("?".into())]
        WORD: String = Tok::Word(mut word) => { word.push('!'); *seen += 1; word };
        BYTE: u8 = Tok::Number(n) => n.try_into()?;
    }
    pub Line: (String, u8) { "let" word:WORD "+" byte:BYTE => (word, byte) }
}

fn word(text: &str) -> Tok {
    Tok::Word(text.into())
}

#[test]
fn patterns_are_tried_in_order_with_their_guards() {
    let mut seen = 0;
    let tokens = [word("let"), word("x"), Tok::Sign('⊕'), Tok::Number(7)];
    assert_eq!(Foreign::line(&mut seen).parse_tokens(tokens).unwrap(), ("x!".into(), 7));
    assert_eq!(seen, 1);
}

#[test]
fn bare_tokens_have_their_index_as_span() {
    let error = |tokens: Vec<Tok>| Foreign::line(&mut 0).parse_tokens(tokens).unwrap_err();
    let unknown = error(vec![word("let"), Tok::Sign('-')]);
    assert_eq!(
        (unknown.span().range(), unknown.to_string()),
        (1..2, "expected WORD, found a token that the grammar does not have".into())
    );
    assert_eq!(error(vec![word("let"), word("x")]).span().range(), 2..2);
    let failed = error(vec![word("let"), word("x"), Tok::Sign('+'), Tok::Number(-1)]);
    assert!(matches!((failed.kind(), failed.span().start), (ErrorKind::TokenAction(_), 3)));
}

#[test]
fn a_lexers_error_is_reported_and_recovered_from() {
    let tokens = || {
        [
            (Ok(word("let")), 0..3),
            (Err("bad byte"), 4..5),
            (Ok(Tok::Sign('+')), 6..7),
            (Ok(Tok::Number(1)), 8..9),
        ]
    };
    let error = Foreign::line(&mut 0).parse_tokens(tokens()).unwrap_err();
    assert_eq!(
        (error.span().range(), error.to_string()),
        (4..5, "invalid token: \"bad byte\"".into())
    );
    let (line, errors) = Foreign::line(&mut 0).parse_tokens_recovering(tokens());
    assert_eq!((line, errors.len()), (Some(("?!".into(), 1)), 1));
}

#[test]
fn the_error_of_the_lexer_can_be_kept_as_a_value() {
    lr_runtime::grammar! { parser Digits; type Error = (); tokens from u8 { DIGIT = 0..=9; } pub All { DIGIT* } }
    let items = || [(Ok(1), 0..1), (Err('x'), 1..2), (Ok(2), 2..3)];
    let error =
        Digits::all().parse_tokens_recovering(items().map(lr_runtime::keep_error)).1[0].clone();
    assert_eq!((error.lexer_error(), error.lexer_error::<u8>()), (Some(&'x'), None));
    assert_eq!(Digits::all().parse_tokens(items()).unwrap_err().lexer_error::<char>(), None);
}
