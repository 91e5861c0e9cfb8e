//! The grammars of the examples give the same for every way to cut an input.

#[path = "../support/json_lines.rs"]
mod json_lines;
#[path = "../../examples/template/grammar.rs"]
mod template;

use crate::cuts::assert_any_cut;
use crate::python::parser::grammar::Python;
use crate::support::rng::Rng;

/// `text`, and `count` copies in which a few characters are left out, doubled, or replaced by a piece.
fn with_mutants(text: &str, count: usize, pieces: &[&str], rng: &mut Rng) -> Vec<String> {
    let chars: Vec<char> = text.chars().collect();
    let mutant = |_| {
        let start = rng.below(chars.len() + 1);
        let end = (start + rng.below(4)).min(chars.len());
        let [before, part, after] =
            [&chars[..start], &chars[start..end], &chars[end..]].map(String::from_iter);
        match rng.below(4) {
            0 => before,
            1 => before + &after,
            2 => before + &part + &part + &after,
            _ => before + rng.pick(pieces) + &after,
        }
    };
    (0..count).map(mutant).chain([text.into()]).collect()
}

fn count(verdicts: &[bool]) -> [usize; 2] {
    [true, false].map(|wanted| verdicts.iter().filter(|&&each| each == wanted).count())
}

#[test]
fn json() {
    let samples = [
        "\u{feff}{\"é\\u00e9\": [-1.5e+10, true,\r\n null, \"😀\\\"\"]} 0 ",
        "[10,2]",
        "1e9999 false",
        "\"a\\n\"",
    ];
    let (mut rng, mut verdicts, each) = (Rng::new(1), Vec::new(), &mut drop);
    for sample in samples {
        for text in with_mutants(sample, 60, &["\"", "\\", "e", ".", "\n", "é", "tru"], &mut rng) {
            verdicts.push(assert_any_cut!(json_lines::JsonLines::value(each), text.as_str(), rng));
        }
    }
    assert!(count(&verdicts).iter().all(|&count| count > 20), "{:?}", count(&verdicts));
}

#[test]
fn template() {
    let samples = [
        "a { b {{ {1: {é: 3}}}} {# } #}{",
        "{% if a <= 12 %}x{% elif not b %}{%raw%}{{{% endraw %}{% endif %}",
        r#"{{ "a $ ${ "${1}" }\n\"" ~ b.c }}"#,
    ];
    let (mut rng, mut verdicts) = (Rng::new(2), Vec::new());
    for sample in samples {
        for text in
            with_mutants(sample, 50, &["\"", "{", "}", "{#", "%}", "\n", "$", "\\", "?"], &mut rng)
        {
            verdicts.push(assert_any_cut!(template::Template::file(), text.as_str(), rng));
        }
    }
    assert!(count(&verdicts).iter().all(|&count| count > 20), "{:?}", count(&verdicts));
}

#[test]
fn python() {
    let (mut rng, mut verdicts) = (Rng::new(3), Vec::new());
    assert!(assert_any_cut!(Python::module(), "a = \\\r\n\\\r\n  1\n", rng));
    let share = crate::python::size(12, 1);
    for (program, _) in crate::python::programs() {
        if rng.one_in(share) && (share == 1 || program.len() < 150) {
            let pieces = ["'", "\"\"\"", "\n", "\n ", "\t", "\r", "\\", "#", "(", "é", " match "];
            for text in with_mutants(&program, 1, &pieces, &mut rng) {
                verdicts.push(assert_any_cut!(Python::module(), text.as_str(), rng));
            }
        }
    }
    assert!(count(&verdicts).iter().all(|&count| count > 5), "{:?}", count(&verdicts));
}
