//! 6. Expressions.

lr_runtime::grammar! {
    pub(super) part expressions;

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

    Comparison { Arithmetic, Arithmetic (ComparisonOperator Arithmetic)+ }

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
    ExpressionList { Expression, Starred, (Expression | Starred) "," (Expression | Starred) **? "," }
}
