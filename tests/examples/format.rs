//! `format`.

#[path = "../../examples/format/grammar.rs"]
mod grammar;
#[path = "../../examples/format/printer.rs"]
mod printer;

use crate::support::rng::Rng;
use crate::{run, scratch_file};
use grammar::Jsonc;

#[test]
fn lays_out_a_file_with_its_comments() {
    let expected = r#"// Settings of the editor
{
  "tabs": [2, 4, 8], // columns
  "theme": {
    "name": "dusk", /* or "dawn" */
    "rulers": []
  },

  // Checked in this order
  "paths": [
    {
      "glob": "*.rs"
    },
    null,
  ],
}
"#;
    assert_eq!(run("format", ["examples/format/settings.jsonc"]), (0, expected.into(), "".into()));
}

#[test]
fn writes_nothing_for_a_file_with_a_mistake() {
    for text in ["[1 2]".to_owned(), "[".repeat(9_000) + &"]".repeat(9_000)] {
        let (code, output, message) = run("format", [scratch_file("broken.jsonc", text)]);
        assert!(code == 1 && output.is_empty() && message.contains("broken.jsonc:1:"), "{message}");
    }
}

#[test]
fn keeps_all_but_whitespace_and_is_idempotent() {
    let tokens = r#"{ "a" : [ 1 , [ ] , { } , [ true , 2 , ] ] , "b" : { "c" : null } }"#;
    let gaps = ["", "", " ", "\n", "\r\n\n\n", "// c \r\n", "//\n", "/* c */", "/*\n*/"];
    let formatted = |text: &str| {
        let (tree, errors) = Jsonc::document().parse_tree(text);
        assert!(errors.is_empty(), "{text}");
        let kept = tree.leaves().map(|leaf| leaf.text().trim().to_owned());
        (printer::format(&tree), kept.filter(|text| !text.is_empty()).collect::<Vec<_>>())
    };
    let mut rng = Rng::new(1);
    for _ in 0..300 {
        let mut text = String::new();
        for token in tokens.split(' ').chain([""]) {
            (0..rng.below(3)).for_each(|_| text += rng.pick(&gaps));
            text += token;
        }
        let once = formatted(&text);
        assert_eq!(formatted(&once.0), once, "{text}");
    }
}
