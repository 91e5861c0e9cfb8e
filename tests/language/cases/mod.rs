//! Small programs that each stand for a mistake that some parser generator has made.

mod a_broken_token_is_one_error;
mod ascii_keywords_ignore_ascii_case;
mod attributes_and_types_as_in_rust;
mod dangling_else_settled;
mod end_of_input_shows_the_last_text;
mod expected_is_exact;
mod indentation;
mod inline_action_has_its_own_span;
mod interpolated_string;
mod lr1_but_not_lalr;
mod macro_fragment_stays_one_operand;
mod names_of_types;
mod new_words_stay_names;
mod optional_on_both_sides;
mod own_lexer;
mod patterns_that_look_around;
mod precedence;
mod precedence_hides_a_merge;
mod recovers_from_a_bad_character;
mod repairs_without_error_rules;
mod rule_and_literal_share_a_name;
mod rule_named_like_its_type;
mod span_skips_empty_parts;
mod templates_context_and_inline;
mod tokens_by_context;
mod trait_in_scope_captures_no_call;
