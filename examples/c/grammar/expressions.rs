//! A.2.1 Expressions.

lr_runtime::grammar! {
    pub(super) part expressions;

    precedence {
        left "||";
        left "&&";
        left "|";
        left "^";
        left "&";
        left "==" "!=";
        left "<" ">" "<=" ">=";
        left "<<" ">>";
        left "+" "-";
        left "*" "/" "%";
    }

    PrimaryExpression {
        NAME,
        INTEGER,
        FLOATING,
        CHARACTER,
        STRING+,
        "(" Expression ")",
        "_Generic" "(" AssignmentExpression "," GenericAssociation ++ "," ")",
    }

    GenericAssociation { (TypeName | "default") ":" AssignmentExpression }

    PostfixExpression {
        PrimaryExpression,
        PostfixExpression LBRACKET Expression RBRACKET,
        PostfixExpression "(" AssignmentExpression ** "," ")",
        PostfixExpression ("." | "->") Identifier,
        PostfixExpression ("++" | "--"),
        "(" TypeName ")" InitializerList,
    }

    #[label = "an expression"]
    UnaryExpression {
        PostfixExpression,
        ("++" | "--" | "sizeof") UnaryExpression,
        ("&" | "*" | "+" | "-" | "~" | "!") CastExpression,
        ("sizeof" | "_Alignof") "(" TypeName ")",
    }

    #[label = "an expression"]
    CastExpression { UnaryExpression, "(" TypeName ")" CastExpression }

    // With `precedence`, this stands for the standard's ten rules from `*` to `||`.
    BinaryExpression { CastExpression, BinaryExpression BinaryOperator BinaryExpression }

    #[inline]
    #[label = "an operator"]
    BinaryOperator {
        "*", "/", "%", "+", "-", "<<", ">>", "<", ">", "<=", ">=", "==", "!=", "&", "^", "|", "&&", "||",
    }

    ConditionalExpression { BinaryExpression, BinaryExpression "?" Expression ":" ConditionalExpression }

    #[label = "an expression"]
    AssignmentExpression {
        ConditionalExpression,
        UnaryExpression AssignmentOperator AssignmentExpression,
    }

    #[label = "an operator"]
    AssignmentOperator { "=", "*=", "/=", "%=", "+=", "-=", "<<=", ">>=", "&=", "^=", "|=" }

    Expression { AssignmentExpression ++ "," }

    ConstantExpression { ConditionalExpression }
}
