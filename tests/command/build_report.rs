//! `LR_REPORT=dir cargo build`.

use crate::convert::{cargo_build, user_crate};
use crate::lr::{Ran, assert_has, counts, lr_on, run};
use std::fs;
use std::path::Path;

const GOOD: &str = r#"
    lr_runtime::grammar! { parser Lists; pub List { "[" ("x" | List) ** "," "]" } }
    lr_runtime::grammar! {
        parser Traps;
        tokens { NAME = r"[a-z]+"; skip r"\s+"; soft "match" "as" "get"; }
        precedence { left "||"; left "|"; }
        pub Line { (NAME "=" E | "match" E "as" NAME | "." (NAME | "get" NAME?)) "\n" }
        E { NAME, E "||" E, E "|" E, "|" NAME ++ "," "|" E }
    }
    fn main() {
        lr_runtime::grammar! { parser Lists; pub Other { "y" } }
        assert!(Lists::other().parse("y").is_ok());
    }"#;

const AMBIGUOUS: &str = r#"
    lr_runtime::grammar! { parser Sums; pub Sum { Sum "+" Sum, "n" } }
    fn main() {}"#;

#[test]
fn setting_the_variable_writes_each_grammars_page_and_yacc_form() {
    let folder = user_crate("reported");
    let reports = folder.join("reports");
    let _ = fs::remove_dir_all(&reports);
    let build = |to: &Path| -> Ran { run(cargo_build(&folder).env("LR_REPORT", to), "") };
    fs::write(folder.join("src/main.rs"), GOOD).unwrap();
    run(cargo_build(&folder).env_remove("LR_REPORT"), "").success();

    assert_eq!(build(&reports).err, "");
    assert_has(&fs::read_to_string(reports.join("reported.Lists.html")).unwrap(), "<html");
    let stats = |name: &str| counts(&lr_on("stats --format json", &reports.join(name), ""));
    assert_eq!([stats("reported.Lists.y"), stats("reported.Lists.2.y")], [[11, 0, 0], [3, 0, 0]]);

    let page = fs::read_to_string(reports.join("reported.Traps.html")).unwrap();
    for part in ["read as `[| NAME | E] || …`", "takes a line end", "`match = …` is refused"] {
        assert_has(&page, part);
    }
    assert_eq!(page.matches("the soft keyword").count(), 1);

    let blocked = build(&folder.join("Cargo.toml/reports"));
    assert_eq!(blocked.status, 0);
    assert_has(&blocked.err, "LR_REPORT: cannot write `reported.Lists.html`");

    fs::write(folder.join("src/main.rs"), AMBIGUOUS).unwrap();
    assert_has(&build(&reports).err, "ambiguous grammar");
    assert_has(
        &fs::read_to_string(reports.join("reported.Sums.html")).unwrap(),
        "ambiguous grammar",
    );
    assert_eq!(stats("reported.Sums.y"), [5, 1, 0]);
}

#[test]
fn every_crate_of_a_build_gets_its_report_in_the_workspace_and_gets_it_again() {
    let (outside, folder) = (user_crate("outside"), user_crate("twins"));
    let source =
        |word: &str| format!("lr_runtime::grammar! {{ pub parser P; pub S {{ {word:?} }} }}");
    fs::write(outside.join("src/lib.rs"), source("dependency")).unwrap();
    fs::write(folder.join("src/lib.rs"), source("library")).unwrap();
    fs::write(folder.join("src/main.rs"), source("binary") + "fn main() {}").unwrap();
    let manifest = fs::read_to_string(folder.join("Cargo.toml")).unwrap();
    fs::write(folder.join("Cargo.toml"), manifest + "outside.path = '../outside'").unwrap();
    let (page, build) = (folder.join("reports/twins.P.html"), || {
        assert_eq!(run(cargo_build(&folder).env("LR_REPORT", "reports"), "").err, "");
    });
    for _ in 0..2 {
        let _ = fs::remove_dir_all(folder.join("reports"));
        build();
        for (name, word) in
            [("outside.P", "dependency"), ("twins.P", "library"), ("twins.P.2", "binary")]
        {
            assert_has(
                &fs::read_to_string(folder.join(format!("reports/{name}.y"))).unwrap(),
                word,
            );
        }
    }
    assert!(!outside.join("reports").exists());

    // With the same time, a change would be overwritten only by a build that has no cause.
    let time = fs::metadata(&page).unwrap().modified().unwrap();
    fs::File::create(&page).unwrap().set_modified(time).unwrap();
    build();
    assert_eq!(fs::read_to_string(&page).unwrap(), "");
}
