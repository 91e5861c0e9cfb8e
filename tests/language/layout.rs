//! `layout`. The tests on long inputs would not end if it were quadratic.

use crate::rng::Rng;
use lr_runtime::{ErrorKind, Span, grammar};

grammar! {
    parser Tokens;
    tokens {
        NAME: () = r"[a-z]+|'[^']*'";
        skip r"\s+";
        skip r"#[^\n]*";
        skip r"\\\r?\n";
        skip r"/\*(?s:.)*?\*/";
        layout NEWLINE INDENT DEDENT outside "(" ")";
    }
    #[accepts("a\n /* \n */ b \\\n c '\n'\r\n\n   # d\n (\ne)\nf", "\u{feff} a")]
    #[rejects("a\n  b\n c", "a\n\tb\n c")]
    pub All: String { all:Token* => all.into_iter().collect() }
    Token: char { NAME => 'n', "(" => '(', ")" => ')', NEWLINE => ';', INDENT => '{', DEDENT => '}' }
}

/// What Python's tokenizer does, for lines of an indentation and words.
fn by_lines(lines: &[(&str, Vec<&str>)]) -> Option<String> {
    let (mut out, mut blocks, mut depth) = (String::new(), vec![""], 0usize);
    for (indent, words) in lines {
        let tokens = words.iter().filter_map(|word| match *word {
            "(" | ")" => word.chars().next(),
            _ => word.starts_with(['a', '\'']).then_some('n'),
        });
        let tokens: String = tokens.collect();
        if depth == 0 && !tokens.is_empty() {
            while !indent.starts_with(blocks[blocks.len() - 1]) {
                blocks.contains(indent).then(|| blocks.pop())?;
                out.push('}');
            }
            if *indent != blocks[blocks.len() - 1] {
                blocks.push(indent);
                out.push('{');
            }
        }
        depth = tokens.chars().fold(depth, |depth, c| {
            (depth + usize::from(c == '(')).saturating_sub(usize::from(c == ')'))
        });
        out += &tokens;
        out.extend((depth == 0 && !tokens.is_empty()).then_some(';'));
    }
    Some(if depth == 0 { out + &"}".repeat(blocks.len() - 1) } else { out })
}

#[test]
fn random_lines_give_the_tokens_of_python_however_they_are_fed() {
    let (mut random, mut blocks) = (Rng::new(1), 0);
    for _ in 0..3_000 {
        let line = |random: &mut Rng| {
            let words = (0..random.below(4)).map(|_| {
                random.pick(&["a", "a", "a", "a", "'\n'", "(", ")", ")", "/*\n*/", "\\\n"])
            });
            let mut words: Vec<_> = words.collect();
            words.extend(random.one_in(5).then_some("# c"));
            (random.pick(&["", "", " ", " ", "  ", "   ", "\t", " \t"]), words)
        };
        let lines: Vec<_> = (0..random.below(8)).map(|_| line(&mut random)).collect();
        let mut pieces = Vec::new();
        for (indent, words) in &lines {
            pieces.extend([&indent[..indent.len() / 2], &indent[indent.len() / 2..]]);
            pieces.extend(words.iter().flat_map(|&word| [word, " "]));
            pieces.push(random.pick(&["\n", "\r\n"]));
        }
        pieces.pop_if(|_| random.one_in(2));
        let text = pieces.concat();
        let whole = Tokens::all().parse(&text).ok();
        assert_eq!(whole, by_lines(&lines), "{text:?}");
        let (repaired, errors) = Tokens::all().parse_recovering(&text);
        assert_eq!(repaired.filter(|_| errors.is_empty()), whole, "{text:?}");
        let mut parser = Tokens::all().push();
        let fed =
            pieces.chunks(1 + random.below(4)).try_for_each(|chunk| parser.feed(&chunk.concat()));
        assert_eq!(fed.and_then(|()| parser.finish()).ok(), whole, "{text:?}");
        blocks += whole.map_or(0, |tokens| tokens.matches('{').count());
    }
    assert!(blocks > 1_000, "{blocks}");
}

grammar! {
    parser Blocks;
    tokens {
        #[placeholder = "x"]
        NAME = r"[a-z]+";
        layout #[label = "a line end"] NEWLINE INDENT DEDENT outside "(" ")";
    }
    pub File: Vec<Span> { all:Stmt* => all.concat() }
    Stmt: Vec<Span> {
        Value "=" Value NEWLINE @ end => vec![end],
        @ all "if" Value ":" NEWLINE body:Block @ at => [vec![all, at], body].concat(),
    }
    Block: Vec<Span> { INDENT all:Stmt+ DEDENT => all.concat() }
    Value { NAME, "(" Value ++ "," ")" }
}

#[test]
fn indent_and_dedent_stretch_no_span() {
    let text = "if a:\n\n  b = c  \r\n\n\nd = e  ";
    let spans = Blocks::file().parse(text).unwrap();
    assert_eq!(
        spans.iter().map(|&span| &text[span]).collect::<Vec<_>>(),
        ["if a:\n\n  b = c  \r\n", "b = c  \r\n", "\r\n", ""]
    );
    assert_eq!(Blocks::file().parse_recovering(text).0.unwrap(), spans);
    let mut parser = Blocks::file().push();
    parser.feed(text).unwrap();
    assert_eq!(parser.finish().unwrap(), spans);
}

#[test]
fn errors_say_what_is_wrong_with_the_lines() {
    for (text, message) in [
        ("a = b\n c = d", "expected NAME, `if`, `(` or end of input, found INDENT"),
        ("a =\nb", "expected NAME or `(`, found a line end"),
        ("if a:\n  b = c\n d = e", "the indentation of this line is that of no enclosing block"),
        (
            "if a:\n\tb = c\n  d = e",
            "the indentation of this line mixes tabs and spaces unlike that of its block",
        ),
    ] {
        assert_eq!(Blocks::file().parse(text).unwrap_err().to_string(), message);
    }
    for text in ["a =", "if a:\n if b:\n", "a = (b,\n c\n"] {
        let mut parser = Blocks::file().push();
        parser.feed(text).unwrap();
        assert!(!parser.is_complete());
        for error in [parser.finish().unwrap_err(), Blocks::file().parse(text).unwrap_err()] {
            assert!(matches!(error.kind(), ErrorKind::UnexpectedEnd), "{text:?}: {error}");
        }
    }
}

#[test]
fn a_refused_piece_leaves_the_blocks_as_they_were() {
    let mut parser = Blocks::file().push();
    parser.feed("if a:\n  b = c\n ").unwrap();
    assert!(parser.feed(" if d:\n    e = = f\n").is_err());
    parser.feed(" g = h").unwrap();
    assert!(parser.is_complete());
    assert_eq!(parser.finish().unwrap().len(), 4);
}

#[test]
fn one_mistake_is_one_error() {
    let after = "if p:\n  q = r\n  if s:\n    t = u\nv = w\n";
    for mistake in [
        "a = b\n  c = d\n  e = f\n",
        "if a:\nb = c\n",
        "if a:\n    b = c\n  d = e\n  f = g\n    h = i\n",
        "if a:\n\tb = c\n        d = e\n",
        "a = (b, c\nd = e\n",
        "a = b)\n",
        "a = ((b)\n",
        "if a\n  b = c\n",
        "a = b c = d\n",
        "if a:\n  ?\n  b = c\n",
    ] {
        let (tree, errors) = Blocks::file().parse_recovering(&format!("{mistake}{after}"));
        assert!(tree.is_some() && errors.len() == 1, "{mistake:?}: {errors:?}");
    }
}

grammar! {
    parser Rules;
    tokens { NAME = r"[a-z]+"; layout NEWLINE INDENT DEDENT outside "(" ")"; }
    mode Rest { TEXT = r"[^;]+"; }
    pub File: String { all:Stmt* => all.concat() }
    Stmt: String {
        name:NAME ("(" NAME ")")? NEWLINE => name.into(),
        ":" NEWLINE INDENT body:File DEDENT => format!("[{body}]"),
        "=" text:TEXT ";" NEWLINE => text.into(),
        error NEWLINE => "?".into(),
    }
}

#[test]
fn error_rules_and_modes_work_within_blocks() {
    let (text, errors) =
        Rules::file().parse_recovering(":\n  a b\n  c (d e\nf)\n  =\n x\n;\n  g\nh");
    assert_eq!((text.unwrap().as_str(), errors.len()), ("[??\n x\ng]h", 2));
}

#[test]
fn recovery_ends_on_any_text() {
    let mut random = Rng::new(2);
    let pieces = [
        "a", "if ", ":", "=", "(", ")", ",", ";", "?", " ", "\n", "\n ", "\n  ", "\n\t", ":\n ",
        "a = b\n",
    ];
    for _ in 0..400 {
        let text: String = (0..random.below(25)).map(|_| random.pick(&pieces)).collect();
        let outcomes = [
            (Blocks::file().parse(&text).err(), Blocks::file().parse_recovering(&text).1),
            (Rules::file().parse(&text).err(), Rules::file().parse_recovering(&text).1),
        ];
        for (first, all) in outcomes {
            assert_eq!(
                first.map(|error| error.span()),
                all.first().map(|error| error.span()),
                "{text:?}"
            );
            assert!(
                all.len() <= text.len()
                    && all.iter().all(|error| error.render("f", &text).len() > 9),
                "{text:?}"
            );
        }
    }
}

#[test]
fn blank_lines_and_deep_blocks_take_linear_time() {
    assert_eq!(Tokens::all().parse(&format!("a{}b", " \n".repeat(200_000))).unwrap(), "n;n;");
    let stairs: String = (0..1_500).map(|depth| " ".repeat(depth) + "a\n").collect();
    let tokens =
        Tokens::all().parse(&format!("{stairs}/*{}*/ '{0}'", "x".repeat(1 << 20))).unwrap();
    assert!(tokens.ends_with(&("}".repeat(1_499) + "n;")));
}

grammar! {
    parser Outline;
    tokens { NAME = r"[a-z]+"; layout NEWLINE INDENT DEDENT outside "(" ")" "{" "}"; }
    mode Rest { REST = r"[^\r\n]+"; }
    mode Quoted { CHARS = r"[^'$]+"; }
    #[accepts("a:\nb: c\n", "-\n  # x\n\n  y\nb:", "(a '${x}'\n {\nb})")]
    pub File: String { all:Entry* => all.concat() }
    Entry: String {
        key:NAME ":" value:REST? NEWLINE => format!("{key}={};", value.unwrap_or("")),
        "-" NEWLINE INDENT lines:(REST NEWLINE)+ DEDENT => lines.join("|") + ";",
        "(" Word* ")" NEWLINE => "();".into(),
    }
    Word { NAME, "{" NAME "}", "'" (CHARS | "${" NAME "}")* "'" }
}

#[test]
fn in_a_mode_layout_makes_the_tokens_that_the_parser_can_accept() {
    assert_eq!(
        Outline::file().parse("a:\r\nb: c\n-\n  # x\n\n  y z\nd:").unwrap(),
        "a=;b= c;# x|y z;d=;"
    );
}

#[test]
fn a_longer_opener_counts_so_that_its_closer_closes_no_other_pair() {
    assert_eq!(Outline::file().parse("(a '${x}'\n {\nb})").unwrap(), "();");
}

#[test]
fn a_broken_token_leaves_the_line_end_alone() {
    let text = "a = b ?\nc = d";
    let (spans, errors) = Blocks::file().parse_recovering(text);
    assert_eq!((spans.unwrap().len(), &text[errors[0].span()], errors.len()), (2, "?", 1));
}

#[test]
fn a_long_soft_token_that_is_never_accepted_is_not_read_on_every_line() {
    grammar! {
        parser Soft;
        tokens { #[soft] LONG = r"a[^!]*"; layout NEWLINE INDENT DEDENT; }
        pub Count: usize { lines:("a" NEWLINE)* => lines.len(), "?" INDENT LONG DEDENT => 0 }
    }
    assert_eq!(Soft::count().parse(&"a\n".repeat(50_000)).unwrap(), 50_000);
}

#[test]
fn skipping_gets_past_the_end_of_a_block() {
    lr_runtime::grammar! {
        parser P;
        tokens { NAME = r"[a-z]+"; layout NEWLINE INDENT DEDENT; }
        pub File: usize { all:Stmt* => all.len() }
        Stmt { Expr NEWLINE, NAME ":" NEWLINE INDENT Stmt+ DEDENT, "!" error ";" NEWLINE }
        Expr { NAME, "-" Expr }
    }
    let hopeless = "- ".repeat(13) + &": ".repeat(9);
    for (line, rest) in [("! b", "c ;\n"), (&hopeless, ""), (&hopeless, "c\n")] {
        let text = format!("a:\n b:\n  {line}\n{rest}");
        let (count, errors) = P::file().parse_recovering(&text);
        assert!(count.is_some() && (1..=2).contains(&errors.len()), "{text}{errors:?}");
    }
}
