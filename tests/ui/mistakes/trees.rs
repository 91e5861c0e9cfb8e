lr_runtime::grammar! {
    parser Plain;
    pub A { "a" }
}
lr_runtime::grammar! {
    parser Forgotten;
    pub A { #[node(Letter)] "a" }
}
lr_runtime::grammar! {
    #[tree]
    parser Unnamed;
    pub A { #[node("Letter")] "a", #[node(Self)] "b" }
}
lr_runtime::grammar! {
    #[tree(Same)]
    parser Same;
    tokens { #[node(Nothing)] skip none; }
    #[node(Letter)]
    pub A { "a" }
}
fn main() {
    Plain::a().parse_tree("a");
    Unnamed::a().parse_tree("a");
}
