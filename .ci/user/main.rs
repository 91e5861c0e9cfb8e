#![deny(warnings)]

fn main() {
    let mut names = Vec::new();
    assert_eq!(user::Sums::list(10, &mut names).parse("total [1 + 2, total]").unwrap(), [30, 0]);
    assert_eq!(names, ["total"]);
    assert_eq!(user::Sums::list(1, &mut names).parse_recovering("[1, 2").0.unwrap(), [1, 2]);
    assert_eq!(user::Digits::all().parse_tokens("42".chars()).unwrap(), [4, 2]);
}
