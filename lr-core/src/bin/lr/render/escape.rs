//! Keeps a piece of text nothing but text in each format.

/// Backslashes for whatever CommonMark or GitHub would take as markup.
pub fn markdown(text: &str) -> String {
    let mut escaped = String::new();
    for c in text.chars() {
        match c {
            '<' => escaped += "&lt;",
            '>' => escaped += "&gt;",
            '&' => escaped += "&amp;",
            '\\' | '`' | '*' | '_' | '|' | '[' | ']' | '~' | '$' => escaped.extend(['\\', c]),
            _ => escaped.push(c),
        }
    }
    escaped
}

/// Quotes as RFC 4180 has them, and an apostrophe before what a spreadsheet would run as a
/// formula. A sign on its own is no formula.
pub fn csv(text: &str) -> String {
    let is_formula = text.trim_start().starts_with(['=', '+', '-', '@']) && text.len() > 1;
    let text = if is_formula { format!("'{text}") } else { text.to_owned() };
    match text.contains(['"', ',', ';', '\n']) {
        true => format!("\"{}\"", text.replace('"', "\"\"")),
        false => text,
    }
}

const GREEK: &str = "αalpha βbeta γgamma δdelta εvarepsilon ϵepsilon ζzeta ηeta θtheta ιiota κkappa \
    λlambda μmu νnu ξxi πpi ρrho σsigma τtau υupsilon φphi χchi ψpsi ωomega ΓGamma ΔDelta ΘTheta \
    ΛLambda ΠPi ΣSigma ΦPhi ΨPsi ΩOmega";
const SIGNS: &str = "→to ←leftarrow ↔leftrightarrow ⇒Rightarrow ↑uparrow ↓downarrow ·cdot ⋖lessdot \
    ≐doteq ⋗gtrdot ×times ÷div ¬neg ∧wedge ∨vee ∪cup ∩cap ∈in ≤leq ≥geq ≠neq ∀forall ∃exists \
    ⟨langle ⟩rangle …dots ⊢vdash ⊣dashv ⊥bot \\backslash";

/// Text mode for pdfLaTeX, in any font encoding.
pub fn latex(text: &str) -> String {
    let mut escaped = String::new();
    for c in text.chars() {
        match c {
            '&' | '%' | '$' | '#' | '_' | '{' | '}' => escaped.extend(['\\', c]),
            '<' | '>' | '|' => escaped.extend(['$', c, '$']),
            '~' => escaped += "\\textasciitilde{}",
            '^' => escaped += "\\textasciicircum{}",
            '"' => escaped += "\\texttt{\\char34}",
            '′' => escaped += "$'$",
            // After `\\`, a `[` or `*` would be its argument; `--` and `` ?` `` are ligatures.
            '[' | '*' | '`' => escaped.extend(['{', c, '}']),
            '-' | '\'' if escaped.ends_with(c) => escaped.extend(['{', '}', c]),
            _ if c.is_ascii() && c != '\\' => escaped.push(c),
            _ => {
                match GREEK.split(' ').chain(SIGNS.split(' ')).find_map(|name| name.strip_prefix(c))
                {
                    Some(command) => escaped += &format!("$\\{command}$"),
                    None => escaped.push(c),
                }
            }
        }
    }
    escaped
}
