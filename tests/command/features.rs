//! Crosses the features: a small language is written with each set of them, nested in each other. A
//! pair works, or is a build error that says why.
//!
//! Each program is built twice, since only an optimised build has routes, and both must print the same.

use crate::convert::{cargo_build, user_crate};
use crate::lr::run;
use Feature::*;
use std::fs;
use std::process::Command;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Feature {
    Guards,
    Modes,
    Layout,
    Forks,
    Trees,
    Bytes,
    Chunks,
    Parts,
    ErrorRules,
    Repair,
    TokensFrom,
}

const ALL: [Feature; 11] =
    [Guards, Modes, Layout, Forks, Trees, Bytes, Chunks, Parts, ErrorRules, Repair, TokensFrom];

/// What does not go with `tokens from`, and the reason given.
const REFUSED: [(Feature, &str); 4] = [
    (Modes, "a `mode` belongs to the built-in lexer"),
    (Layout, "`layout` belongs to the built-in lexer"),
    (Bytes, "`#[input(bytes)]` is for the built-in lexer"),
    (Chunks, "only a grammar with the built-in lexer can do this"),
];

struct Language(Vec<Feature>);

impl Language {
    fn has(&self, feature: Feature) -> bool {
        self.0.contains(&feature)
    }

    fn with<'a>(&self, feature: Feature, text: &'a str) -> &'a str {
        if self.has(feature) { text } else { "" }
    }

    fn tokens(&self) -> String {
        let is_foreign = self.has(TokensFrom);
        let [head, number, name] = match is_foreign {
            true => ["from &'input str", "s if s.starts_with(char::is_numeric)", "s if is_name(s)"],
            false => ["", r#"s:r"[0-9]+""#, r#"s:r"[a-z]""#],
        };
        let words = "let type do = ; : + , ( ) -> ' { }".split(' ').filter(|_| is_foreign);
        let literals = String::from_iter(words.map(|word| format!("{word:?} = {word:?};")));
        let joint = if is_foreign { "&&" } else { "if" };
        let guarded = format!("TYPE: String = {name} {joint} types.contains(&text(s)) => text(s);");
        format!(
            "tokens {head} {{ {literals} {} {}
                NUM: u8 = {number} => text(s).parse()?;
                NAME: String = {name} => text(s);
            }} {}",
            self.with(Guards, &guarded),
            self.with(Layout, r#"layout NEWLINE INDENT DEDENT outside "(" ")";"#),
            self.with(Modes, r#"mode Quoted { CHARS: String = s:r"[^'{\n]+" => text(s); }"#),
        )
    }

    fn rules(&self) -> String {
        let statements = [
            r#""let" name:NAME "=" value:Sum End => format!("{name}={value}"),"#,
            self.with(Guards, r#"Type End => "type".into(),"#),
            self.with(
                Layout,
                r#""do" ":" NEWLINE INDENT all:Statement+ DEDENT => format!("do{all:?}"),"#,
            ),
            self.with(ErrorRules, r#"error End => "bad".into(),"#),
        ];
        let atoms = [
            r#"n:NUM => n.to_string(), NAME, "(" all:Sum ** "," ")" => format!("[{}]", all.join(",")),"#,
            self.with(Guards, r#"name:TYPE value:Atom => format!("{value}:{name}"),"#),
            self.with(Modes, r#""'" all:Piece* "'" => format!("<{}>", all.join("|")),"#),
            self.with(Forks, r#"#[fork] "(" all:NAME ** "," ")" "->" body:Atom => format!("{}>{body}", all.concat()),"#),
        ];
        format!(
            r#"Statement: String {{ {} }} Atom: String {{ {} }} End {{ ";" {} }} {} {}
            Sum: String {{ Atom, left:Sum "+" right:Atom => format!("{{left}}+{{right}}") }}"#,
            statements.concat(),
            atoms.concat(),
            self.with(Layout, "NEWLINE"),
            self.with(Guards, r#"Type { "type" name:NAME => types.push(name) }"#),
            self.with(Modes, r#"Piece: String { CHARS, "{" Sum "}" }"#),
        )
    }

    /// A text and its value. Each feature stands inside each other.
    fn sample(&self) -> (String, String) {
        let (mut text, mut value) = ("( 1 + x )".to_owned(), "[1+x]".to_owned());
        for feature in [Guards, Modes, Forks, Modes, Guards] {
            (text, value) = match feature {
                _ if !self.has(feature) => continue,
                Guards => (format!("t {text}"), format!("{value}:t")),
                Modes => (format!("'a ({{ {text} }}'"), format!("<a (|{value}>")),
                _ => (format!("( a , ( b , c ) -> {text} )"), format!("[a,bc>{value}]")),
            };
        }
        (text, value) = (format!("let y = {text} ;\n"), format!("y={value}"));
        if self.has(Layout) {
            (text, value) = (format!("do :\n\t{text}"), format!("do{:?}", [value]));
        }
        (
            format!("{}{text}let z = 2 ;\n", self.with(Guards, "type t ;\n")),
            format!("{}{value} z=2", self.with(Guards, "type ")),
        )
    }

    fn module(&self, nth: usize) -> String {
        let mut sections = self.tokens() + &self.rules();
        let mut part = String::new();
        if self.has(Parts) {
            part = format!("lr_runtime::grammar! {{ part sections; {sections} }}");
            sections = "use self::sections;".into();
        }
        let attributes =
            [self.with(Trees, "#[tree(Kind)]"), self.with(Bytes, "#[input(bytes)]")].concat();
        let parser = format!("P::file({})", self.with(Guards, "&mut Vec::new()"));
        let input = if self.has(Bytes) { "text.as_bytes()" } else { "text" };
        let [parse, recover, tree] = match self.has(TokensFrom) {
            true => [
                "parse_tokens(words(text))",
                "parse_tokens_recovering(words(text))",
                "parse_tokens_tree(text, words(text))",
            ]
            .map(String::from),
            false => {
                ["parse", "parse_recovering", "parse_tree"].map(|name| format!("{name}({input})"))
            }
        };
        let recovers = if self.has(ErrorRules) { ErrorRules } else { Repair };
        let ((text, value), features) = (self.sample(), &self.0);
        format!(
            "mod m{nth} {{
                use crate::check::*;
                {part}
                lr_runtime::grammar! {{
                    {attributes} parser P{};
                    {sections}
                    pub File: String {{ all:Statement* => all.join(\" \") }}
                }}
                pub fn main() {{
                    println!(\"{features:?}\");
                    let sample = Sample::new({text:?}, {value:?}, |text| {parser}.{parse});
                    {} {} {}
                }}
            }}",
            self.with(Guards, "(types: &mut Vec<String>)"),
            self.with(
                recovers,
                &format!("sample.recovers({}, |text| {parser}.{recover});", self.has(ErrorRules))
            ),
            self.with(
                Chunks,
                &format!(
                    "sample.streams(|text, size| {{
                let types = &mut Vec::<String>::new();
                let mut parser = P::file({}).push();
                text.as_bytes().chunks(size).try_for_each(|chunk| parser.feed_chunk(chunk))?;
                parser.finish()
            }});",
                    self.with(Guards, "types")
                )
            ),
            self.with(
                Trees,
                &format!(
                    "sample.has_trees(|text| {{
                let (tree, errors) = {parser}.{tree};
                (tree.leaves().map(|leaf| crate::check::text(leaf.text())).collect(), errors)
            }});"
                )
            ),
        )
    }
}

fn build(package: &str, languages: &[Language]) -> Command {
    let folder = user_crate(package);
    let modules = languages.iter().enumerate().map(|(nth, language)| language.module(nth));
    let calls = (0..languages.len()).map(|nth| format!("m{nth}::main();"));
    let [modules, calls] = [String::from_iter(modules), calls.collect()];
    let main =
        format!("#![allow(unused, deprecated)] mod check; {modules} fn main() {{ {calls} }}");
    fs::write(folder.join("src/main.rs"), main).unwrap();
    fs::write(folder.join("src/check.rs"), include_str!("grammars/check.rs.in")).unwrap();
    cargo_build(&folder)
}

fn assert_work(package: &str, languages: &[Language]) {
    let [by_table, by_routes] = [true, false].map(|is_debug| {
        let setting = format!("profile.dev.package.{package}.debug-assertions={is_debug}");
        run(build(package, languages).args(["--config", &setting]), "").success();
        run(&mut Command::new(user_crate(package).with_file_name("target/debug").join(package)), "")
            .success()
    });
    assert_eq!(by_table.lines().count(), by_routes.lines().count());
    by_table.lines().zip(by_routes.lines()).for_each(|(one, other)| assert_eq!(one, other));
}

fn goes_with_tokens_from(feature: Feature) -> bool {
    REFUSED.iter().all(|refused| refused.0 != feature)
}

#[test]
fn all_features_work_together() {
    let all =
        |keep: fn(Feature) -> bool| Language(ALL.into_iter().filter(|&each| keep(each)).collect());
    let languages = [
        Language(vec![Repair, Chunks]),
        all(|each| each != TokensFrom),
        all(goes_with_tokens_from),
    ];
    assert_work("together", &languages);
}

#[test]
#[ignore = "slow"]
fn slow_each_pair_works_alone() {
    let pairs =
        (0..ALL.len()).flat_map(|nth| ALL[..nth].iter().map(move |&first| [first, ALL[nth]]));
    let pairs =
        pairs.filter(|&[first, second]| second != TokensFrom || goes_with_tokens_from(first));
    assert_work("pairs", &Vec::from_iter(pairs.map(|pair| Language(pair.into()))));
}

#[test]
fn the_other_pairs_say_why_not() {
    let languages = REFUSED.map(|(feature, _)| Language(vec![feature, TokensFrom]));
    let messages = run(&mut build("refused", &languages), "").err;
    for (_, reason) in REFUSED {
        assert!(messages.contains(reason), "no `{reason}` in {messages}");
    }
}
