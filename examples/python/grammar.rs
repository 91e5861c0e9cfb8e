//! All of Python 3.11, in the order of the chapters of its language reference.
//!
//! `a, (b, c)` is a list of targets if `=` follows and an expression if not, and that can be any
//! distance away. There `#[fork]` lets the parser read on until it knows. It forks only where the
//! next token leaves both open, so `a.b = c` and `f(a, b)` cost nothing extra.

use super::lexical::joined_lines;

lr_runtime::grammar! {
    pub parser Python;

    // 2. Lexical analysis
    tokens {
        skip r"[ \t\f]+";
        skip r"#[^\r\n\x00]*";
        skip r"\\$" with joined_lines;

        // A backslash in the first column leaves its line blank, so the next one's indentation counts.
        #[priority = 1]
        skip r"^\\(?=\r?\n(?s:.))";

        layout
            #[label = "the end of the line"] NEWLINE
            #[label = "an indented block"] INDENT
            #[label = "the end of the block"] DEDENT
            outside "(" ")" "[" "]" "{" "}";

        // Python 3.11 has Unicode 14, where four older characters could not yet continue a name.
        // Its value borrows nothing, so the grammar can parse a stream.
        #[label = "a name"]
        NAME: bool = text:r"(?x)
            [_\p{XID_Start} && \p{Age=14.0}]
            [\p{XID_Continue} && \p{Age=14.0} -- [\u200C\u200D\u30FB\uFF65]]*
        " => text == "_";

        // Only `match` can stand where a name could mean something else: `match (x)` is a call
        // unless a colon and a block follow.
        #[fork] soft "match";
        soft "case" "_";

        // A backslash hides the next character, in a raw string too.
        #[label = "a string"]
        STRING = r#"(?x) ( [uU] | [rR][fF]? | [fF][rR]? )?
            ( '   ( [^'\\\r\n\x00] | \\ (\r\n|[^\x00]) )* '
            | "   ( [^"\\\r\n\x00] | \\ (\r\n|[^\x00]) )* "
            | ''' ( '{0,2} ([^'\\\x00] | \\[^\x00]) )* '''
            | """ ( "{0,2} ([^"\\\x00] | \\[^\x00]) )* """
            )"#;

        #[label = "a bytes literal"]
        BYTES = r#"(?x) ( [bB][rR]? | [rR][bB] )
            ( '   ( [^'\\\r\n\x00] | \\ (\r\n|[^\x00]) )* '
            | "   ( [^"\\\r\n\x00] | \\ (\r\n|[^\x00]) )* "
            | ''' ( '{0,2} ([^'\\\x00] | \\[^\x00]) )* '''
            | """ ( "{0,2} ([^"\\\x00] | \\[^\x00]) )* """
            )"#;

        // Without it, triple quotes that nothing closes would be an empty string and another quote.
        #[expect(unused_tokens)]
        #[label = "a string with no end"]
        UNCLOSED_STRING: () = r#"([uU]|[rR][fFbB]?|[fFbB][rR]?)?('''|""")"#;

        #[label = "a number"]
        INTEGER = r"[1-9](_?[0-9])*|0(_?0)*|0[bB](_?[01])+|0[oO](_?[0-7])+|0[xX](_?[[:xdigit:]])+";

        #[label = "a number"]
        FLOAT = r"(?x)
            ( [0-9](_?[0-9])* \. ([0-9](_?[0-9])*)? | \. [0-9](_?[0-9])* ) ( [eE][+-]?[0-9](_?[0-9])* )?
            | [0-9](_?[0-9])* [eE][+-]?[0-9](_?[0-9])*
        ";

        #[label = "an imaginary number"]
        IMAGINARY = r"(?x)
            ( [0-9](_?[0-9])* ( \. ([0-9](_?[0-9])*)? )? | \. [0-9](_?[0-9])* )
            ( [eE][+-]?[0-9](_?[0-9])* )? [jJ]
        ";

        // A keyword may touch the number before it, as in `1if x else y`. As the longest match,
        // this makes the exceptions, `0or`, `1as` and `1from`, and keeps `0_7` in one piece.
        #[expect(unused_tokens)]
        #[label = "a malformed number"]
        #[priority = -1]
        MALFORMED_NUMBER: () = r"(?x)
            0[bBoOxX] | [0-9][0-9_]*
            | ( (0[bBoO]_?|\.)? [0-9][0-9_]* | [0-9][0-9_]* \. [0-9_]* ) ( [eE][+-]?[0-9_]+ )? [jJ]? (as|from)
        ";
    }

    precedence {
        left "or";
        left "and";
        level "not";
        left "|";
        left "^";
        left "&";
        left "<<" ">>";
        left "+" "-";
        left "*" "@" "/" "//" "%";
        level UNARY;
        right "**";
    }

    // 6. Expressions

    Atom {
        NAME,
        Literal,
        Group,
        Tuple,
        List,
        Set,
        Dictionary,
        ListComprehension,
        SetComprehension,
        DictionaryComprehension,
        Generator,
    }

    Literal { Strings, INTEGER, FLOAT, IMAGINARY, "None", "True", "False", "..." }

    Strings { STRING+, BYTES+ }

    Group { "(" (NamedExpression | Yield) ")" }
    Tuple { "(" (Element "," Element **? ",")? ")" }
    List { "[" Element **? "," "]" }
    Set { "{" Element ++? "," "}" }
    Dictionary { "{" (KeyValue | "**" Arithmetic) **? "," "}" }

    #[label = "an expression"]
    Element { NamedExpression, Starred }
    Starred { "*" Arithmetic }
    KeyValue { Expression ":" Expression }

    ListComprehension { "[" NamedExpression ForClause+ "]" }
    SetComprehension { "{" NamedExpression ForClause+ "}" }
    DictionaryComprehension { "{" KeyValue ForClause+ "}" }
    Generator { "(" NamedExpression ForClause+ ")" }

    ForClause { "async"? "for" TargetList "in" Boolean ("if" Boolean)* }

    Yield { "yield" ExpressionList?, "yield" "from" Expression }

    Primary { Atom, Attribute, Subscription, Call }

    Attribute { Primary "." NAME }

    Subscription { Primary "[" (NamedExpression | Slice | "*" Expression) ++? "," "]" }
    Slice { Expression? ":" Expression? (":" Expression?)? }

    Call { Primary Arguments, Primary Generator }

    // No plain argument follows a keyword, and no `*` follows `**`. Each list below may begin with
    // one of those above it.
    Arguments { "(" ((PositionalArguments | KeywordArguments | MappingArguments) ","?)? ")" }

    PositionalArguments { (PositionalArguments ",")? (NamedExpression | IterableArgument) }

    KeywordArguments {
        (PositionalArguments ",")? KeywordArgument,
        KeywordArguments "," (KeywordArgument | IterableArgument),
    }

    MappingArguments {
        ((PositionalArguments | KeywordArguments) ",")? MappingArgument,
        MappingArguments "," (KeywordArgument | MappingArgument),
    }

    KeywordArgument { NAME "=" Expression }
    IterableArgument { "*" Expression }
    MappingArgument { "**" Expression }

    // With `precedence`, this stands for the reference's rules from `await` to `|`.
    #[label = "an expression"]
    Arithmetic {
        Primary,
        "await" Primary,
        #[prec(UNARY)] ("+" | "-" | "~") Arithmetic,
        Arithmetic BinaryOperator Arithmetic,
    }

    #[inline]
    #[label = "an operator"]
    BinaryOperator { "**", "*", "@", "/", "//", "%", "+", "-", "<<", ">>", "&", "^", "|" }

    Comparison { Arithmetic (ComparisonOperator Arithmetic)* }

    #[label = "an operator"]
    ComparisonOperator { "<", ">", "==", ">=", "<=", "!=", "is" "not"?, "not"? "in" }

    #[label = "an expression"]
    Boolean { Comparison, "not" Boolean, Boolean "and" Boolean, Boolean "or" Boolean }

    #[label = "an expression"]
    Expression { Boolean, Conditional, Lambda }

    Conditional { Boolean "if" Boolean "else" Expression }

    Lambda { "lambda" Parameters<NAME, NAME>? ":" Expression }

    #[label = "an expression"]
    NamedExpression { Expression, NAME ":=" Expression }

    #[label = "an expression"]
    ExpressionList { (Expression | Starred) ++? "," }

    // 7. Simple statements

    SimpleStatement {
        Value,
        Assignment,
        AugmentedAssignment,
        AnnotatedAssignment,
        Assert,
        "pass",
        Delete,
        Return,
        Raise,
        "break",
        "continue",
        Import,
        ImportFrom,
        Global,
        Nonlocal,
    }

    #[label = "an expression"]
    Value { ExpressionList, Yield }

    Assignment { (TargetList "=")+ Value }

    AugmentedAssignment { SingleTarget AugmentedOperator Value }

    #[label = "an operator"]
    AugmentedOperator { "+=", "-=", "*=", "@=", "/=", "//=", "%=", "**=", ">>=", "<<=", "&=", "^=", "|=" }

    AnnotatedAssignment { SingleTarget ":" Expression ("=" Value)? }

    #[label = "a target"]
    TargetList { Target ++? "," }

    #[label = "a target"]
    Target { "*"? (SingleTarget | TargetSequence) }

    #[fork]
    SingleTarget { NAME, Attribute, Subscription, "(" SingleTarget ")" }

    #[fork]
    TargetSequence {
        "(" TargetSequence ")",
        "(" (Target "," Target **? ",")? ")",
        "[" Target **? "," "]",
    }

    Assert { "assert" Expression ("," Expression)? }

    Delete { "del" DeleteTarget ++? "," }

    // As `Target`, but with no star at any depth.
    #[fork]
    #[label = "a target"]
    DeleteTarget { SingleTarget, DeleteSequence }

    #[fork]
    DeleteSequence {
        "(" DeleteSequence ")",
        "(" (DeleteTarget "," DeleteTarget **? ",")? ")",
        "[" DeleteTarget **? "," "]",
    }

    Return { "return" ExpressionList? }

    Raise { "raise" (Expression ("from" Expression)?)? }

    Import { "import" Aliased<DottedName> ++ "," }

    ImportFrom { "from" RelativeModule "import" ImportedNames }

    // Three dots in a row are one token.
    RelativeModule { ("." | "...")* DottedName, ("." | "...")+ }

    ImportedNames { Aliased<NAME> ++ ",", "(" Aliased<NAME> ++? "," ")", "*" }

    Aliased<Name> { Name ("as" NAME)? }

    DottedName { NAME ++ "." }

    Global { "global" NAME ++ "," }

    Nonlocal { "nonlocal" NAME ++ "," }

    // 8. Compound statements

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

    // 9. Top-level components

    pub Module { Statement* }
}
