//! Small programs that each stand for a mistake that some parser generator has made.

mod dangling_else_settled;
mod expected_is_exact;
mod lr1_but_not_lalr;
mod optional_on_both_sides;
mod own_lexer;
mod precedence;
mod precedence_hides_a_merge;
mod recovers_from_a_bad_character;
mod repairs_without_error_rules;
mod rule_and_literal_share_a_name;
mod rule_named_like_its_type;
mod span_skips_empty_parts;
mod templates_context_and_inline;
mod tokens_by_context;
