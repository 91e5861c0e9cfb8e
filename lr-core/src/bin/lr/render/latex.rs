//! Any text as LaTeX that pdfLaTeX compiles with the fonts of a basic installation.

/// `\lrtext{as written}{stand-in}` marks what pdfLaTeX cannot read. A document that has the fonts
/// can define it as `#1`.
const STAND_IN: &str = "\\lrtext";

/// A character, then its command in math mode.
const MATH: &str = "αalpha βbeta γgamma δdelta εvarepsilon ϵepsilon ζzeta ηeta θtheta ϑvartheta \
    ιiota κkappa λlambda μmu νnu ξxi οmathit{o} πpi ϖvarpi ρrho ϱvarrho σsigma ςvarsigma τtau \
    υupsilon φphi ϕphi χchi ψpsi ωomega άacute\\alpha έacute\\varepsilon ήacute\\eta ίacute\\iota \
    όacute{o} ύacute\\upsilon ώacute\\omega ϊddot\\iota ϋddot\\upsilon \
    Αmathrm{A} Βmathrm{B} ΓGamma ΔDelta Εmathrm{E} Ζmathrm{Z} Ηmathrm{H} ΘTheta Ιmathrm{I} \
    Κmathrm{K} ΛLambda Μmathrm{M} Νmathrm{N} ΞXi Οmathrm{O} ΠPi Ρmathrm{P} ΣSigma Τmathrm{T} \
    ΥUpsilon ΦPhi Χmathrm{X} ΨPsi ΩOmega Άmathrm{\\acute{A}} Έmathrm{\\acute{E}} \
    Ήmathrm{\\acute{H}} Ίmathrm{\\acute{I}} Όmathrm{\\acute{O}} Ύacute\\Upsilon Ώacute\\Omega \
    →to ←leftarrow ↔leftrightarrow ⇒Rightarrow ⇐Leftarrow ⇔Leftrightarrow ↑uparrow ↓downarrow \
    ↦mapsto ⟶longrightarrow ⟹Longrightarrow ·cdot ⋅cdot ⋖lessdot ≐doteq ⋗gtrdot ×times ÷div ±pm \
    ∓mp ∗ast ∘circ ∙bullet ⋆star ⋄diamond ⊕oplus ⊖ominus ⊗otimes ⊘oslash ⊙odot ¬neg ∧wedge ∨vee \
    ∪cup ∩cap ⊎uplus ⊓sqcap ⊔sqcup ∖setminus ∈in ∉notin ∋ni ⊂subset ⊃supset ⊆subseteq ⊇supseteq \
    ⊑sqsubseteq ⊒sqsupseteq ≤leq ≥geq ≠neq ≡equiv ≈approx ∼sim ≃simeq ≅cong ≺prec ≻succ ≪ll ≫gg \
    ∣mid ∥parallel ⋈bowtie ∀forall ∃exists ∅emptyset ∞infty ∂partial ∇nabla √surd ∑sum ∏prod ∫int \
    ⟨langle ⟩rangle ⌊lfloor ⌋rfloor ⌈lceil ⌉rceil …dots ⋯cdots ⊢vdash ⊣dashv ⊨models ⊥bot ⊤top \
    ℓell ℵaleph △triangle ♠spadesuit ♡heartsuit ♢diamondsuit ♣clubsuit \\backslash";

/// The first slots of the AMS font `wncyr10`, and those from 65 and from 97. `.` is no letter.
const CYRILLIC: [(usize, &str); 3] = [
    (0, "ЊЉЏЭІЄЂЋњљџэієђћЮЖЙЁѴѲЅЯюжйёѵѳѕя"),
    (65, "АБЦДЕФГХИЈКЛМНОПЧРСТУВЩШЫЗ...ЬЪ"),
    (97, "абцдефгхијклмнопчрстувщшыз...ьъ"),
];

/// Of the Latin characters up to U+017F, those that need the encoding T1, and those in no font.
const ONLY_IN_T1: &str = "«»ÐÞðþĄąĐđĘęĮįŊŋŲų";
const MISSING: &str = "\u{ad}ĦħĸĿŀŉŦŧſ";

/// The lines that must stand before a table which has `cells`, as [`escape`] gave them.
pub fn preamble(cells: impl Iterator<Item = String>) -> String {
    let (mut has_relations, mut has_stand_ins) = (false, false);
    for cell in cells {
        has_relations |= cell.contains("\\lessdot") || cell.contains("\\gtrdot");
        has_stand_ins |= cell.contains(STAND_IN);
    }
    let mut lines = String::new();
    if has_relations {
        lines += "% needs \\usepackage{amssymb}\n";
    }
    if has_stand_ins {
        lines += &format!(
            "% with fonts for all names, first write \\newcommand{{{STAND_IN}}}[2]{{#1}}\n\
             \\providecommand{{{STAND_IN}}}[2]{{#2}}%\n"
        );
    }
    lines
}

/// Text mode, in any font encoding.
pub fn escape(text: &str) -> String {
    let mut escaped = String::new();
    let mut rest = text;
    while let Some(c) = rest.chars().next() {
        let word = &rest[..rest.find(|c| cyrillic(c).is_none()).unwrap_or(rest.len())];
        if word.is_empty() {
            push(&mut escaped, c);
        } else {
            let letters: String = word.chars().filter_map(cyrillic).collect();
            escaped += &format!(
                "{STAND_IN}{{{word}}}{{{{\\font\\lrfont=wncyr10 at 1em\\lrfont{letters}}}}}"
            );
        }
        rest = &rest[word.len().max(c.len_utf8())..];
    }
    escaped
}

fn push(escaped: &mut String, c: char) {
    match c {
        '&' | '%' | '$' | '#' | '_' | '{' | '}' => escaped.extend(['\\', c]),
        '<' | '>' | '|' => escaped.extend(['$', c, '$']),
        '~' => *escaped += "\\textasciitilde{}",
        '^' => *escaped += "\\textasciicircum{}",
        '"' => *escaped += "\\texttt{\\char34}",
        '′' => *escaped += "$'$",
        '−' => *escaped += "$-$",
        '₀'..='₉' => *escaped += &format!("$_{}$", c as u32 - '₀' as u32),
        // After `\\`, a `[` or `*` would be its argument; `--` and `` ?` `` are ligatures.
        '[' | '*' | '`' => escaped.extend(['{', c, '}']),
        '-' | '\'' if escaped.ends_with(c) => escaped.extend(['{', '}', c]),
        _ if c.is_ascii() && c != '\\' => escaped.push(c),
        _ => match MATH.split(' ').find_map(|entry| entry.strip_prefix(c)) {
            Some(command) => *escaped += &format!("$\\{command}$"),
            None if ONLY_IN_T1.contains(c) => {
                *escaped +=
                    &format!("{STAND_IN}{{{c}}}{{{{\\fontencoding{{T1}}\\selectfont {c}}}}}");
            }
            None if is_in_text_font(c) => escaped.push(c),
            None => *escaped += &format!("{STAND_IN}{{{c}}}{{{{[U+{:04X}]}}}}", c as u32),
        },
    }
}

fn is_in_text_font(c: char) -> bool {
    (('\u{a0}'..='\u{17f}').contains(&c) && !MISSING.contains(c)) || "ȘșȚț–—‘’“”†‡•€".contains(c)
}

/// `c` in the font `wncyr10`. `{}` keeps the font from joining two letters into a third.
fn cyrillic(c: char) -> Option<String> {
    match c {
        _ if c.is_ascii() => None,
        'Ї' => Some("\\accent32\\char4{}".to_owned()),
        'ї' => Some("\\accent32\\char61{}".to_owned()),
        _ => CYRILLIC.iter().find_map(|(first, letters)| {
            let slot = first + letters.chars().position(|letter| letter == c)?;
            Some(format!("\\char{slot}{{}}"))
        }),
    }
}
