//! `Error::render`.

lr_runtime::grammar! {
    parser Words;
    tokens { WORD = r"[^\s?()]+"; }
    pub All { (WORD | "(" All ")")* }
}

/// The lines after the headline.
fn rendered(text: &str) -> String {
    let whole = Words::all().parse(text).unwrap_err().render("f", text);
    whole.split_once('\n').unwrap().1.into()
}

#[test]
fn line_ends_and_the_byte_order_mark_do_not_show() {
    assert_eq!(rendered("a\r\nb ? c\r\nd"), " --> f:2:3\n  |\n2 | b ? c\n  |   ^");
    assert_eq!(rendered("\u{feff}a ?"), " --> f:1:3\n  |\n1 | a ?\n  |   ^");
}

#[test]
fn the_caret_allows_for_tabs_wide_and_combining_characters() {
    assert_eq!(
        rendered("\t日本 e\u{301} ?"),
        " --> f:1:8\n  |\n1 |     日本 e\u{301} ?\n  |            ^"
    );
}

#[test]
fn control_characters_are_escaped() {
    assert_eq!(
        rendered("\u{1b}[m\u{202e} ?"),
        " --> f:1:6\n  |\n1 | \\u{1b}[m\\u{202e} ?\n  |                  ^"
    );
}

#[test]
fn the_end_of_the_text_and_a_distant_bracket_are_shown() {
    assert_eq!(rendered("(a"), " --> f:1:3\n  |\n1 | (a\n  |   ^\n  | - `(` is opened here");
    assert_eq!(rendered("(a \r\n\n "), rendered("(a"));
    let text = format!("x (a{}b\n", "\n".repeat(10));
    assert_eq!(
        rendered(&text),
        "  --> f:11:2\n   |\n 1 | x (a\n   |   - `(` is opened here\n...\n11 | b\n   |  ^"
    );
}

#[test]
fn a_long_line_is_cut_around_the_place() {
    let lines = rendered(&format!("{0} ? {0}", "é".repeat(100_000)));
    let [place, _, source, caret] = lines.lines().collect::<Vec<_>>()[..] else {
        panic!("{lines}")
    };
    assert_eq!(place, " --> f:1:100002");
    assert_eq!(source, format!("1 | ...{} ? {}...", "é".repeat(39), "é".repeat(78)));
    assert_eq!(caret.find('^'), source.chars().position(|c| c == '?'));
}

#[test]
fn another_text_than_the_one_parsed_does_no_harm() {
    let error = Words::all().parse("abc?").unwrap_err();
    assert!(error.render("f", "").contains("f:1:1"));
    assert!(error.render("f", "ééé").contains("f:1:2"));
}

#[test]
fn the_caret_allows_for_emoji_sequences() {
    for emoji in ["👩‍👩‍👧", "👍🏽", "❤\u{fe0f}", "1\u{fe0f}\u{20e3}", "🇫🇷", "🏳\u{fe0f}\u{200d}🌈"]
    {
        assert!(rendered(&format!("{emoji} ?")).ends_with("\n  |    ^"), "{emoji}");
    }
}

/// This would not end if each error counted lines or columns from the beginning.
#[test]
fn all_errors_of_a_parse_are_rendered_in_linear_time() {
    for gap in ['\n', ' '] {
        let text = format!("é {} b c ?{gap}", "a".repeat(200)).repeat(8_000);
        let errors = Words::all().parse_recovering(&text).1;
        assert_eq!(errors.len(), 8_000);
        for (nth, error) in errors.iter().enumerate().rev() {
            let (line, column) = if gap == '\n' { (nth + 1, 208) } else { (1, 209 * nth + 208) };
            assert!(error.render("f", &text).contains(&format!("f:{line}:{column}\n")));
        }
        assert!(errors[1].render("f", &"\n".repeat(500)).contains("f:419:1\n"));
    }
}
