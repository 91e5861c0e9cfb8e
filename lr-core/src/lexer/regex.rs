//! Regular expressions over characters.

/// Sorted, inclusive ranges.
pub type CharSet = Vec<(char, char)>;

/// A front end limits how deep it is. It lets [`Self::LineStart`] stand only before all characters,
/// and the other assertions only after them.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Regex {
    /// A character of the set.
    OneOf(CharSet),
    /// Each after the other.
    Sequence(Vec<Regex>),
    /// Any of them, the first by preference.
    Choice(Vec<Regex>),
    /// One several times.
    Repeat {
        /// What is repeated.
        item: Box<Regex>,
        /// At least so often.
        min: u32,
        /// At most so often.
        max: Option<u32>,
        /// Whether more is preferred to fewer.
        is_greedy: bool,
    },
    /// `^`.
    LineStart,
    /// `$`.
    LineEnd,
    /// `\b`, or `\B` if it must not hold.
    Boundary {
        /// The characters of a word.
        word: CharSet,
        /// Whether it must hold.
        holds: bool,
    },
    /// `(?=…)`, or `(?!…)` if it must not hold.
    Ahead {
        /// Of bounded length, with no look-ahead and no `^` in it.
        regex: Box<Regex>,
        /// Whether it must hold.
        holds: bool,
    },
}

impl Regex {
    /// Whether `test` holds for it or for a part, outside look-aheads.
    pub fn has(&self, test: &dyn Fn(&Self) -> bool) -> bool {
        test(self)
            || match self {
                Self::Sequence(parts) | Self::Choice(parts) => {
                    parts.iter().any(|part| part.has(test))
                }
                Self::Repeat { item, .. } => item.has(test),
                _ => false,
            }
    }

    /// Whether it has a lazy repetition.
    pub fn is_lazy(&self) -> bool {
        self.has(&|part| matches!(part, Self::Repeat { is_greedy: false, .. }))
    }

    /// Whether it looks at the text after its match.
    pub fn looks_ahead(&self) -> bool {
        self.has(&|part| matches!(part, Self::LineEnd | Self::Boundary { .. } | Self::Ahead { .. }))
    }

    /// Whether it can take no character, if its assertions hold.
    pub fn can_be_empty(&self) -> bool {
        match self {
            Self::OneOf(_) => false,
            Self::Sequence(parts) => parts.iter().all(Self::can_be_empty),
            Self::Choice(choices) => choices.iter().any(Self::can_be_empty),
            Self::Repeat { item, min, .. } => *min == 0 || item.can_be_empty(),
            Self::LineStart | Self::LineEnd | Self::Boundary { .. } | Self::Ahead { .. } => true,
        }
    }

    /// Whether some match begins with whitespace.
    pub fn can_begin_with_whitespace(&self) -> bool {
        match self {
            Self::OneOf(set) => set.iter().any(|&(low, high)| {
                whitespace().iter().any(|&(first, last)| low <= last && first <= high)
            }),
            Self::Sequence(parts) => {
                let solid = parts.iter().position(|part| !part.can_be_empty());
                parts[..solid.map_or(parts.len(), |at| at + 1)]
                    .iter()
                    .any(Self::can_begin_with_whitespace)
            }
            Self::Choice(choices) => choices.iter().any(Self::can_begin_with_whitespace),
            Self::Repeat { item, max, .. } => *max != Some(0) && item.can_begin_with_whitespace(),
            Self::LineStart | Self::LineEnd | Self::Boundary { .. } | Self::Ahead { .. } => false,
        }
    }
}

/// The characters for which `char::is_whitespace` holds.
pub(super) fn whitespace() -> &'static CharSet {
    static SET: std::sync::OnceLock<CharSet> = std::sync::OnceLock::new();
    // None lies above the ideographic space.
    SET.get_or_init(|| ('\0'..='\u{3000}').filter(|c| c.is_whitespace()).map(|c| (c, c)).collect())
}

/// All characters that are not in `set`.
pub(super) fn complement(set: &CharSet) -> CharSet {
    let (mut gaps, mut from) = (Vec::new(), Some('\0'));
    for &(low, high) in set {
        gaps.extend(from.and_then(|from| Some((from, (from..low).next_back()?))));
        from = (high..=char::MAX).nth(1);
    }
    gaps.extend(from.map(|from| (from, char::MAX)));
    gaps
}
