//! A trait that is in scope does not take over the calls in generated code.
/// Builds nested pairs from anything.
trait Chain: Sized {
    fn push<T>(self, next: T) -> (Self, T) {
        (self, next)
    }
}
impl<T> Chain for T {}

lr_runtime::grammar! {
    parser P;
    tokens { NUM: u8 = s:r"[0-9]+" => s.parse()?; }
    pub Sum: u8 { a:NUM "+" b:NUM => a + b }
}
#[test]
fn holds() {
    assert_eq!(1.push(2), (1, 2));
    assert_eq!(P::sum().parse("1 + 2").unwrap(), 3);
}
