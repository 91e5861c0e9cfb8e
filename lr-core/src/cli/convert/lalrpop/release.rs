//! Which release of LALRPOP a grammar was written for.

/// A release `0.N` of LALRPOP and lalrpop-util, by its `N`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Release(u32);

impl Release {
    /// The newest whose rules are known.
    pub const NEWEST: Self = Self(23);

    /// The first release that a version or a requirement such as `0.20`, `^0.19.7` or `>=0.22` names.
    pub fn parse(version: &str) -> Option<Self> {
        let minor = version.trim_start_matches(['^', '~', '=', '>', ' ']).strip_prefix("0.")?;
        minor.split(|c: char| !c.is_ascii_digit()).next()?.parse().ok().map(Self)
    }

    /// The release of lalrpop-util that a `Cargo.toml` asks for.
    pub fn of_manifest(manifest: &str) -> Option<Self> {
        let mut is_in_table = false;
        for line in manifest.lines().map(str::trim).filter(|line| !line.starts_with('#')) {
            if line.starts_with('[') {
                is_in_table = line.contains("dependencies.lalrpop-util]");
            } else if line.starts_with("lalrpop-util")
                || (is_in_table && line.starts_with("version"))
            {
                let mut strings = line.split(['"', '\'']).skip(1).step_by(2);
                if let Some(found) = strings.find_map(Self::parse) {
                    return Some(found);
                }
            }
        }
        None
    }

    /// The variant of `ParseError` for an early end.
    pub(super) fn early_end(self) -> &'static str {
        if self < Self(20) { "UnrecognizedEOF" } else { "UnrecognizedEof" }
    }

    /// Whether tokens are sorted by their text: in errors, and where two patterns match one.
    pub(super) fn sorts_tokens(self) -> bool {
        self < Self(21)
    }

    /// Whether several `<>` in an action take one value each, and not all.
    pub(super) fn spreads_values(self) -> bool {
        self >= Self(23)
    }
}

impl std::fmt::Display for Release {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "0.{}", self.0)
    }
}
