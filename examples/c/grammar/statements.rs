//! A.2.3 Statements.

lr_runtime::grammar! {
    pub(super) part statements;

    Scoped<X> { EnterScope X => { scopes.leave(); } }
    EnterScope { () => scopes.enter() }

    #[label = "a statement"]
    Statement {
        LabeledStatement,
        Scoped<CompoundStatement>,
        ExpressionStatement,
        Scoped<SelectionStatement>,
        Scoped<IterationStatement>,
        JumpStatement,
    }

    LabeledStatement { (Identifier | "case" ConstantExpression | "default") ":" Statement }

    CompoundStatement { LBRACE (Declaration | Statement)* RBRACE }

    ExpressionStatement { Expression? ";" }

    // A substatement is a block even without braces (6.8.4p3, 6.8.5p5).
    SelectionStatement {
        #[prefer(shift)] "if" "(" Expression ")" Scoped<Statement>,
        "if" "(" Expression ")" Scoped<Statement> "else" Scoped<Statement>,
        "switch" "(" Expression ")" Scoped<Statement>,
    }

    IterationStatement {
        "while" "(" Expression ")" Scoped<Statement>,
        "do" Scoped<Statement> "while" "(" Expression ")" ";",
        "for" "(" (Expression? ";" | Declaration) Expression? ";" Expression? ")" Scoped<Statement>,
    }

    JumpStatement { "goto" Identifier ";", "continue" ";", "break" ";", "return" Expression? ";" }
}
