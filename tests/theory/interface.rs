//! The public interface of lr-core, through nothing but itself.

use lr_core::{Action, Associativity, Error, ErrorKind, GrammarBuilder, Method, Table};

const METHODS: [Method; 5] = [Method::Lr0, Method::Slr, Method::Lalr, Method::Ielr, Method::Lr1];

fn words(text: &str) -> Vec<&str> {
    text.split_whitespace().collect()
}

/// Lines of `%token`, precedence declarations and rules. The start symbol is `S`.
fn table(text: &str, method: Method) -> Result<Table, Error> {
    let mut builder = GrammarBuilder::new();
    for line in text.lines() {
        match &words(line)[..] {
            ["%token", names @ ..] => builder.tokens(names),
            ["%left", names @ ..] => builder.precedence(Associativity::Left, names),
            ["%right", names @ ..] => builder.precedence(Associativity::Right, names),
            ["%nonassoc", names @ ..] => builder.precedence(Associativity::NonAssoc, names),
            ["%precedence", names @ ..] => builder.precedence(Associativity::Undeclared, names),
            [rule, "->", right @ ..] => {
                right.split(|&word| word == "|").fold(&mut builder, |builder, right| match right {
                    [symbols @ .., "%prec", token] => {
                        builder.alternative_with_precedence(rule, symbols, token)
                    }
                    symbols => builder.alternative(rule, symbols),
                })
            }
            _ => panic!("{line}"),
        };
    }
    Table::new(&builder.build("S")?, method)
}

#[test]
fn each_method_has_its_own_states_and_conflicts() {
    let measure = |text| {
        let tables = METHODS.map(|method| table(text, method).unwrap());
        tables.map(|table| (table.state_count(), table.conflicts().len()))
    };
    let assignments = "%token = * id\nS -> L = R | R\nL -> * R | id\nR -> L";
    assert_eq!(measure(assignments), [(10, 1), (10, 1), (10, 0), (10, 0), (14, 0)]);
    let not_lalr = "%token a b c d e\nS -> a A d | b B d | a B e | b A e\nA -> c\nB -> c";
    assert_eq!(measure(not_lalr), [(13, 6), (13, 2), (13, 2), (14, 0), (14, 0)]);
}

#[test]
fn the_cells_lead_through_a_sentence() {
    let table = table("%token a\nS -> a\nSpare -> a", Method::Lalr).unwrap();
    let Ok(Some(Action::Shift(after_a))) = table.action(0, Some("a")) else { panic!() };
    assert_eq!(table.action(after_a, Some("a")), Ok(None));
    assert_eq!(table.action(after_a, None), Ok(Some(Action::Reduce(0))));
    let after_s = table.goto(0, "S").unwrap().unwrap();
    assert_eq!(table.action(after_s, None), Ok(Some(Action::Accept)));
    assert_eq!(table.goto(0, "Spare"), Ok(None));
}

#[test]
fn precedence_shapes_the_tree() {
    let text = "%token n\n%nonassoc <\n%left -\n%right ^\n%precedence NEG\n\
        S -> n | S < S | S - S | S ^ S | - S %prec NEG";
    for method in METHODS {
        let table = table(text, method).unwrap();
        assert_eq!(table.conflicts(), []);
        let parse = |sentence| table.parse(&words(sentence)).map_err(|error| error.position());
        assert_eq!(parse("n - n - n"), Ok(vec![0, 0, 2, 0, 2]));
        assert_eq!(parse("n ^ n ^ n"), Ok(vec![0, 0, 0, 3, 3]));
        assert_eq!(parse("n - n ^ n"), Ok(vec![0, 0, 0, 3, 2]));
        assert_eq!(parse("- n ^ n"), Ok(vec![0, 4, 0, 3]));
        assert_eq!(parse("n < n < n"), Err(Some(3)));
        assert_eq!(parse("n -"), Err(Some(2)));
    }
}

#[test]
fn a_conflict_lists_its_actions_and_the_table_holds_the_first() {
    let sum = table("%token n\n%precedence +\nS -> S + S | n", Method::Ielr).unwrap();
    let [conflict] = &sum.conflicts()[..] else { panic!() };
    let &[shift @ Action::Shift(_), Action::Reduce(0)] = conflict.actions() else { panic!() };
    assert_eq!(sum.action(conflict.state(), conflict.token()), Ok(Some(shift)));
    let conflicts = table("%token a\nS -> S | a", Method::Ielr).unwrap().conflicts();
    assert_eq!(conflicts[0].token(), None);
    assert_eq!(conflicts[0].actions(), [Action::Accept, Action::Reduce(0)]);
}

#[test]
fn no_name_is_special() {
    let table = table("%token $ error\nS -> $ S'\nS' -> error $", Method::Ielr).unwrap();
    assert_eq!(table.parse(&["$", "error", "$"]), Ok(vec![1, 0]));
    assert_eq!(table.parse(&["$", "error"]).unwrap_err().kind(), ErrorKind::Rejected);
}

#[test]
fn a_faulty_grammar_is_an_error_that_names_the_cause() {
    for (text, cause) in [
        ("", "`S` has no alternative"),
        ("%token S", "`S` has no alternative"),
        ("S -> | a", "in alternative 1, of `S`: `a` is no declared token"),
        ("%token a\nS -> a\na -> S", "`a` is a token"),
        ("%left a\n%right a\nS -> a", "`a` has two precedences"),
        ("%token a\nS -> a %prec a", "`a` has no declared precedence"),
        ("%token a\nS -> a %prec S", "`S` has no declared precedence"),
        ("%token a\nS -> a | L\nL -> L a", "`L` derives no sentence"),
    ] {
        let error = table(text, Method::Lalr).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::InvalidGrammar);
        assert!(error.to_string().contains(cause), "{error}");
    }
    let long = format!("%token a\nS ->{}", " a".repeat(200_000));
    assert_eq!(table(&long, Method::Lalr).unwrap_err().kind(), ErrorKind::TooLarge);
}

#[test]
fn what_a_table_does_not_have_is_an_error() {
    let table = table("%token a\nS -> a", Method::Lalr).unwrap();
    for error in [
        table.action(table.state_count(), None).err(),
        table.action(usize::MAX, None).err(),
        table.action(0, Some("S")).err(),
        table.action(0, Some("$")).err(),
        table.goto(0, "a").err(),
        table.goto(0, "S'").err(),
        table.goto(usize::MAX, "S").err(),
    ] {
        assert_eq!(error.map(|error| error.kind()), Some(ErrorKind::Unknown));
    }
    let error = table.parse(&["a", "b"]).unwrap_err();
    assert_eq!(error.to_string(), "there is no token `b` (at index 1)");
}

#[test]
fn a_parse_without_end_is_an_error() {
    let doubling: String = (0..80).map(|n| format!("\nr{n} -> r{0} r{0}", n + 1)).collect();
    for text in [
        "%left a b\n%left HIGH\nS -> A S b | a\nA -> %prec HIGH".to_owned(),
        format!("%token a\nS -> r0 a{doubling}\nr80 ->"),
    ] {
        let error = table(&text, Method::Lalr).unwrap().parse(&["a"]).unwrap_err();
        assert_eq!((error.kind(), error.position()), (ErrorKind::TooLarge, Some(0)));
    }
}
