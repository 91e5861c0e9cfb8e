struct Version(u8);

impl Version {
    fn parse(text: &str) -> Option<Self> {
        lr_runtime::grammar! {
            parser Versions;
            pub Whole: Version { "v" n:Number => Self(n), Latest }
            Latest: Self { "latest" => Version(9) }
            Number: u8 { "1" => 1 }
        }
        Versions::whole().parse(text).ok()
    }
}

fn main() {}
