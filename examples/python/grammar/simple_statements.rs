//! 7. Simple statements.

lr_runtime::grammar! {
    pub(super) part simple_statements;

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
}
