//! Generated sentences are sentences, and together use every alternative.

use crate::lr::{EXPRESSIONS, lr, lr_on, scratch};
use crate::support::earley;
use crate::support::random::{Declarations, cases};
use lr_core::cli::generate::{Cover, Random};
use std::collections::BTreeSet;

#[test]
fn a_cover_uses_every_alternative() {
    for case in cases(500, Declarations::None).filter(|case| case.grammar.starts().len() == 1) {
        let (grammar, mut used) = (&case.grammar, BTreeSet::new());
        for sentence in Cover::new(grammar).map(Result::unwrap) {
            assert_eq!(
                earley::recognise(grammar, grammar.starts()[0], &sentence.tokens),
                Ok(()),
                "{}",
                case.text
            );
            used.extend(sentence.derivation);
        }
        used.extend(grammar.accepting());
        assert_eq!(
            used,
            grammar.useful_alternatives().map(|each| each.0).collect(),
            "{}",
            case.text
        );
    }
}

#[test]
fn random_sentences_keep_to_their_length() {
    for case in cases(500, Declarations::None) {
        let grammar = &case.grammar;
        let shortest = Random::new(grammar, 0, 0).sentence().unwrap().tokens.len();
        let mut random = Random::new(grammar, 1, 8);
        for tokens in (0..4).map(|_| random.sentence().unwrap().tokens) {
            assert!(tokens.len() <= shortest.max(8), "{}", case.text);
            assert_eq!(
                earley::recognise(grammar, grammar.starts()[0], &tokens),
                Ok(()),
                "{}",
                case.text
            );
        }
    }
}

#[test]
fn the_seed_decides_the_sentences() {
    assert_eq!(lr("generate", EXPRESSIONS).success(), "id + id\nid * id\n( id )\n");
    let draw = |seed| lr(&format!("generate --random 40 --seed {seed}"), EXPRESSIONS).success();
    assert_eq!(draw(7), draw(7));
    assert_ne!(draw(7), draw(8));
    assert!(draw(7).lines().collect::<BTreeSet<_>>().len() > 25);
}

#[test]
fn random_sentences_heed_nonassoc_and_avoid_error() {
    let file = scratch("g.y", "%token N\n%nonassoc '<'\n%%\ne: e '<' e | '(' e ')' | N | error");
    let sentences = lr_on("generate --random 50 --max-length 12", &file, "").success();
    assert!(sentences.contains('<') && !sentences.contains("error"));
    assert_eq!(lr_on("run", &file, sentences).success(), "ok\n".repeat(50));
}
