//! Lexing alone. The built-in lexer runs only under a parser, so ours also pays for a grammar that
//! counts the tokens.

use crate::lua::lexical::{comment, long_bracket};
use crate::measure::compare;
use crate::{documents, lua};
use logos::Logos;

lr_runtime::grammar! {
    pub parser JsonTokens;
    tokens {
        skip r"[ \t\r\n]+";
        NUMBER = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?";
        STRING = r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#;
    }
    pub Count: usize { () => 0, n:Count Token => n + 1 }
    Token { "null", "true", "false", "[", "]", "{", "}", ",", ":", NUMBER, STRING }
}

#[derive(Logos)]
#[logos(skip r"[ \t\r\n]+")]
enum JsonToken {
    #[token("null")]
    #[token("true")]
    #[token("false")]
    Word,
    #[regex(r"[\[\]{},:]")]
    Sign,
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?")]
    Number,
    #[regex(r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#)]
    String,
}

lr_runtime::grammar! {
    parser LuaTokens;
    tokens {
        skip r"[ \t\r\n\v\f]+";
        skip "--" with comment;
        NAME = r"[a-zA-Z_][a-zA-Z0-9_]*";
        NUMBER = r"(0[xX]([pP][+-]?|[[:xdigit:].])*|\.?[0-9]([eE][+-]|[[:xdigit:].])*)[a-zA-Z_]?";
        STRING = r#""([^"\\\r\n]|\\(z[ \t\r\n]*|[^z]))*"|'([^'\\\r\n]|\\(z[ \t\r\n]*|[^z]))*'"#;
        LONG_STRING = r"\[=*\[" with long_bracket;
    }
    pub Count: usize { () => 0, n:Count Token => n + 1 }
    Token {
        NAME, NUMBER, STRING, LONG_STRING,
        "and", "break", "do", "else", "elseif", "end", "false", "for", "function", "goto", "if", "in",
        "local", "nil", "not", "or", "repeat", "return", "then", "true", "until", "while",
        "+", "-", "*", "/", "//", "%", "^", "#", "&", "~", "|", "<<", ">>", "==", "~=", "<=", ">=",
        "<", ">", "=", "(", ")", "{", "}", "[", "]", "::", ";", ":", ",", ".", "..", "...",
    }
}

fn count<'a, T: Logos<'a, Source = str, Extras = ()>>(text: &'a str) -> usize {
    T::lexer(text).fold(0, |count, token| count + usize::from(token.is_ok()))
}

pub fn run() {
    let text = documents::records(2_000_000);
    compare(
        "Lexing JSON",
        (text.len(), "byte"),
        1,
        &[
            ("lr-runtime", &|| JsonTokens::count().parse(&text).unwrap()),
            ("logos", &|| count::<JsonToken>(&text)),
        ],
    );
    let text = lua::corpus().into_iter().map(|file| file.1).collect::<Vec<_>>().join("\n");
    compare(
        "Lexing Lua",
        (text.len(), "byte"),
        1,
        &[
            ("lr-runtime", &|| LuaTokens::count().parse(&text).unwrap()),
            ("logos", &|| count::<lua::Token>(&text)),
        ],
    );
}
