//! Any bytes, cut anywhere, for one grammar as text and as bytes. It has modes, guards, `with`,
//! look-aheads, `layout` and forks.
#![no_main]

use lr_runtime::{Error, ErrorKind, Span};

macro_rules! script {
    ($name:ident, $input:ident) => {
        lr_runtime::grammar! {
            #[input($input)]
            parser $name(sizes: &mut Vec<usize>);
            tokens {
                SIZED = s:r"[a-zé]+" if sizes.contains(&s.len());
                NAME = r"[a-zé]+";
                NUMBER = r"[0-9]+(?![a-z]|\.\.)";
                BLOCK = "<" with |_, _| sizes.last().copied();
                RAW = "'" with |_, rest| AsRef::<[u8]>::as_ref(rest).iter().position(|&byte| byte == b'!');
                HEAD = r"^%$";
                #[soft] REGEX = r"/[^/\n]+/";
                #[fork] soft "do";
                #[priority = 1] skip r"[ \t]+|#[^\n]*|/\*[^*]*\*/";
                layout NEWLINE INDENT DEDENT outside "(" ")";
            }
            mode Quoted { CHARS = r"[^`$]+|\$(?!\{)"; }

            pub Block: Vec<Span> { Spanned+ }
            Spanned: Span { Statement @ at => at }
            Statement {
                Declared BLOCK? NEWLINE,
                SIZED "*" NAME NEWLINE,
                "(" Target ++ "," ")" "=" Expr NEWLINE,
                Expr NEWLINE,
                "do" Expr ":" NEWLINE INDENT Block DEDENT,
            }
            Declared { "size" NAME @ at => sizes.push(at.len()) }
            #[fork] Target { NAME }
            Expr { Term ++ ("*" | "/" | ",") }
            Term { NAME, NUMBER, RAW, HEAD, REGEX, "(" Expr ")", NAME "(" Expr ")", "`" Part* "`" }
            Part { CHARS, "${" Expr "}" }
        }
    };
}

script!(AsText, text);
script!(AsBytes, bytes);

fn seen(result: Result<Vec<Span>, Error>) -> Result<Vec<Span>, String> {
    result.map_err(|error| format!("{error:?} {:?} {:?}", error.expected(), error.unclosed()))
}

/// The parse of `$input` in chunks of `$size`.
macro_rules! streamed {
    ($name:ident, $input:expr, $size:expr, $limit:expr) => {{
        let sizes = &mut Vec::new();
        let mut parser = $name::block(sizes).max_token_len($limit).push();
        $input
            .chunks($size)
            .try_for_each(|chunk| parser.feed_chunk(chunk))
            .and_then(|()| parser.finish())
    }};
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let [size, input @ ..] = data else { return };
    let (size, limit) = (1 + usize::from(size % 8), usize::from(size / 8));
    let whole = AsBytes::block(&mut Vec::new()).parse(input);
    assert!(whole.as_ref().err().is_none_or(|error| error.render_bytes("input", input).is_ascii()
        || error.to_string().contains(['…', 'é'])));
    assert_eq!(seen(streamed!(AsBytes, input, size, usize::MAX)), seen(whole));
    let cut = streamed!(AsText, input, size, usize::MAX);
    match str::from_utf8(input) {
        Ok(text) => assert_eq!(seen(cut), seen(AsText::block(&mut Vec::new()).parse(text))),
        Err(invalid) => assert!(cut.unwrap_err().span().start <= invalid.valid_up_to()),
    }
    let [small, large] = [size, usize::MAX].map(|size| streamed!(AsText, input, size, limit));
    if [&small, &large].iter().any(|each| {
        each.as_ref().is_err_and(|error| matches!(error.kind(), ErrorKind::TokenTooLong(_)))
    }) {
        assert_eq!(seen(small), seen(large));
    }
});
