//! What the targets for generated parsers share.

use lr_runtime::Error;

/// Checks that `parse` and `parse_recovering` agree on `text`, and that every error can be shown.
pub fn agree<T>(text: &str, plain: Result<T, Error>, (value, errors): (Option<T>, Vec<Error>)) {
    assert!(value.is_some() || !errors.is_empty());
    let summary = |error: &Error| (error.span(), error.expected().to_vec());
    assert_eq!(plain.as_ref().err().map(summary), errors.first().map(summary));
    for error in &errors {
        assert!(text.get(error.span().range()).is_some());
        assert!(error.render("input", text).starts_with("error: "));
    }
}
