//! Empty parts at either end do not stretch a span over the whitespace beside it.
lr_runtime::grammar! {
    parser P;
    pub S: (usize, usize) { "(" Part @ at ")" => (at.start, at.end) }
    Part { Maybe "a" Maybe }
    Maybe { (), "b" }
}
#[test]
fn holds() {
    assert_eq!(P::s().parse("(  a  )").unwrap(), (3, 4));
    assert_eq!(P::s().parse("( b a  )").unwrap(), (2, 5));
}
