//! 8. Compound statements.

lr_runtime::grammar! {
    pub(super) part compound_statements;

    #[label = "a statement"]
    Statement { SimpleStatements, If, While, For, Try, With, Match, FunctionDefinition, ClassDefinition }

    #[label = "a statement"]
    SimpleStatements { SimpleStatement ++? ";" NEWLINE }

    Suite { SimpleStatements, NEWLINE INDENT Statement+ DEDENT }

    If { "if" NamedExpression ":" Suite Elif* Else? }
    Elif { "elif" NamedExpression ":" Suite }
    Else { "else" ":" Suite }

    While { "while" NamedExpression ":" Suite Else? }

    For { "async"? "for" TargetList "in" ExpressionList ":" Suite Else? }

    Try {
        "try" ":" Suite (Except+ | ExceptGroup+) Else? Finally?,
        "try" ":" Suite Finally,
    }

    Except { "except" Aliased<Expression>? ":" Suite }
    ExceptGroup { "except" "*" Aliased<Expression> ":" Suite }
    Finally { "finally" ":" Suite }

    With { "async"? "with" WithItems ":" Suite }

    // `with (a, b):` has two items, and not one that is a tuple.
    WithItems { WithItem ++ ",", #[priority = 1] "(" WithItem ++? "," ")" }

    WithItem { #[fork] Expression, Expression "as" Target }

    Match { "match" Subject ":" NEWLINE INDENT Case+ DEDENT }

    Subject { NamedExpression, Element "," Element **? "," }

    Case { "case" (Pattern | OpenSequencePattern) ("if" NamedExpression)? ":" Suite }

    #[label = "a pattern"]
    Pattern { ClosedPattern ++ "|" ("as" Capture)? }

    #[label = "a pattern"]
    ClosedPattern {
        LiteralPattern,
        Capture,
        "_",
        ValuePattern,
        "(" Pattern ")",
        SequencePattern,
        MappingPattern,
        ClassPattern,
    }

    LiteralPattern {
        "-"? (INTEGER | FLOAT) (("+" | "-") IMAGINARY)?,
        "-"? IMAGINARY,
        Strings,
        "None",
        "True",
        "False",
    }

    // After `as` and `**` there is no wildcard, so there the soft `_` comes as a name.
    Capture { is_wildcard:NAME => if is_wildcard { Err("`_` cannot be bound here")? } }

    ValuePattern { NAME ("." NAME)+ }

    SequencePattern { "[" ElementPattern **? "," "]", "(" OpenSequencePattern? ")" }
    OpenSequencePattern { ElementPattern "," ElementPattern **? "," }

    #[label = "a pattern"]
    ElementPattern { Pattern, "*" (Capture | "_") }

    MappingPattern {
        "{" KeyValuePattern **? "," "}",
        "{" (KeyValuePattern ++ "," ",")? "**" Capture ","? "}",
    }

    KeyValuePattern { (LiteralPattern | ValuePattern) ":" Pattern }

    ClassPattern { (NAME | ValuePattern) "(" PatternArguments? ")" }

    PatternArguments { Pattern ++? ",", (Pattern ++ "," ",")? KeywordPattern ++? "," }

    KeywordPattern { (NAME | "_") "=" Pattern }

    FunctionDefinition {
        Decorator* "async"? "def" NAME "(" Parameters<Parameter, VariadicParameter>? ")"
            ("->" Expression)? ":" Suite,
    }

    Decorator { "@" NamedExpression NEWLINE }

    Parameter { NAME (":" Expression)? }
    VariadicParameter { NAME (":" (Expression | Starred))? }

    // `P` is a parameter and `V` the one after `*`. Those of a lambda are bare names.
    Parameters<P, V> { PositionalParameters<P> ("," StarParameters<P, V>?)?, StarParameters<P, V> }

    // Once one has a default, all that follow have, also past the `/`.
    #[inline]
    PositionalParameters<P> {
        RequiredParameters<P>,
        OptionalParameters<P>,
        RequiredParameters<P> "," "/" ("," (RequiredParameters<P> | OptionalParameters<P>))?,
        OptionalParameters<P> "," "/" ("," P Default)*,
    }

    RequiredParameters<P> { (RequiredParameters<P> ",")? P }
    OptionalParameters<P> { ((RequiredParameters<P> | OptionalParameters<P>) ",")? P Default }

    // A bare `*` needs a parameter after it.
    StarParameters<P, V> {
        "*" V ("," P Default?)* ("," "**" P)? ","?,
        "*" ("," P Default?)+ ("," "**" P)? ","?,
        "**" P ","?,
    }

    Default { "=" Expression }

    ClassDefinition { Decorator* "class" NAME Arguments? ":" Suite }
}
