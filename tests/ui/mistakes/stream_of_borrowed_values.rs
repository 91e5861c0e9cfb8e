use std::borrow::Cow;

lr_runtime::grammar! {
    parser Words;
    tokens { NUM = r"[0-9]+"; WORD = r"[a-z]+"; }
    pub All: Vec<&str> { (WORD Unread)* }
    Unread { NUM }
}
lr_runtime::grammar! {
    parser Hidden;
    tokens { WORD: Cow<str> = s:r"[a-z]+" => s.into(); }
    pub One: Cow<str> { WORD }
}
lr_runtime::grammar! {
    parser Kept(names: &mut Vec<&'input str>);
    tokens { WORD: () = s:r"[a-z]+" => names.push(s); }
    pub One { WORD }
}
fn main() {
    _ = Words::all().push().feed_chunk("a");
    _ = Hidden::one().parse_reader(std::io::empty());
    _ = Kept::one(&mut Vec::new()).push().feed_chunk("a");
}
