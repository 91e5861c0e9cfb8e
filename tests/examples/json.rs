//! `json`.

use crate::{run, scratch_file, support};

#[test]
#[cfg_attr(not(corpus), ignore = "needs LR_CORPUS")]
fn gives_every_verdict_of_the_test_suite() {
    let mut counts = [0, 0];
    for entry in std::fs::read_dir(support::corpus_path("inputs/json")).unwrap() {
        let entry = entry.unwrap();
        let is_bad = entry.file_name().to_string_lossy().starts_with("n_");
        let (code, _, message) = run("json", [entry.path()]);
        assert_eq!((code, message.contains(" --> ")), (i32::from(is_bad), is_bad), "{entry:?}");
        counts[usize::from(is_bad)] += 1;
    }
    assert_eq!(counts, [95, 188]);
}

#[test]
fn builds_a_tree_and_decodes_escapes() {
    let file =
        scratch_file("escapes.json", r#"{"a\n\\u": [-1.5e1, null, "\u00e9\ud83d\ude00\/\ud800"]}"#);
    let tree = r#"Object([("a\n\\u", Array([Number(-15.0), Null, String("é😀/�")]))])"#;
    assert_eq!(run("json", [file]).1.trim_end(), tree);
}

#[test]
fn bad_utf8_and_excessive_depth_have_a_position() {
    let (code, _, message) = run("json", [scratch_file("latin1.json", b"[\n \"\xe9\"]")]);
    assert!(
        code == 1 && message.contains("UTF-8") && message.contains("latin1.json:2:3"),
        "{message}"
    );
    let nested = |depth| scratch_file("deep.json", "[".repeat(depth) + &"]".repeat(depth));
    assert_eq!(run("json", [nested(4_900)]).0, 0);
    let (code, _, message) = run("json", [nested(100_000)]);
    assert!(
        code == 1 && message.contains("too deeply") && message.contains("deep.json:1:5001"),
        "{message}"
    );
}
