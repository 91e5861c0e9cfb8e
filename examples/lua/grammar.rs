//! All of Lua 5.4's syntax.

use super::ast::{
    Attribute, Binary, Block, Expr, ExprId, Exprs, Field, Function, Name, Number, Stat, Unary,
};
use super::lexical::{comment, long_bracket, long_string, number, short_string};
use std::borrow::Cow;

lr_runtime::grammar! {
    pub parser Lua(exprs: &mut Exprs<'input>);

    tokens {
        skip r"[ \t\r\n\v\f]+";
        skip "--" with comment;

        #[label = "a name"]
        #[placeholder = "_"]
        NAME = r"[a-zA-Z_][a-zA-Z0-9_]*";

        #[label = "a number"]
        NUMBER: Number = s:r"(0[xX]([pP][+-]?|[[:xdigit:].])*|\.?[0-9]([eE][+-]|[[:xdigit:].])*)[a-zA-Z_]?" => number(s)?;

        #[label = "a string"]
        STRING: Cow<'input, [u8]> = s:r#"(?x)
              " ( [^"\\\r\n] | \\ (z\s* | \r\n | \n\r | (?s:.)) )* "
            | ' ( [^'\\\r\n] | \\ (z\s* | \r\n | \n\r | (?s:.)) )* '
        "# => short_string(s)?;

        #[label = "a string"]
        LONG_STRING: Cow<'input, [u8]> = s:r"\[=*\[" with long_bracket => long_string(s);
    }

    precedence {
        left "or";
        left "and";
        left "<" ">" "<=" ">=" "~=" "==";
        left "|";
        left "~";
        left "&";
        left "<<" ">>";
        right "..";
        left "+" "-";
        left "*" "/" "//" "%";
        right UNARY;
        right "^";
    }

    #[accepts("local x <const> = -2 ^ 2 .. 'a' return x;")]
    #[rejects("return 1 x = 2", "f() = 1", "x")]
    pub Block: Block<'input> {
        stats:Spanned<Stat>* last:Spanned<Return>? => stats.into_iter().chain(last).collect(),
    }

    #[inline]
    Spanned<T>: (T, lr_runtime::Span) { value:T @ at => (value, at) }

    #[inline]
    Name: Name<'input> { name:NAME @ at => (name, at) }

    #[label = "a statement"]
    Stat: Stat<'input> {
        ";" => Stat::Empty,
        targets:Var ++ "," "=" values:Expr ++ "," => Stat::Assign(targets, values),
        call:Call => Stat::Call(call),
        "::" name:Name "::" => Stat::Label(name),
        "break" => Stat::Break,
        "goto" name:Name => Stat::Goto(name),
        "do" body:Block "end" => Stat::Do(body),
        "while" condition:Expr "do" body:Block "end" => Stat::While(condition, body),
        "repeat" body:Block "until" condition:Expr => Stat::Repeat(body, condition),
        "if" branches:(Expr "then" Block) ++ "elseif" otherwise:("else" Block)? "end"
            => Stat::If { branches, otherwise },
        "for" name:Name "=" start:Expr "," end:Expr step:("," Expr)? "do" body:Block "end"
            => Stat::For { name, start, end, step, body },
        "for" names:Name ++ "," "in" values:Expr ++ "," "do" body:Block "end"
            => Stat::ForIn(names, values, body),
        "function" path:Name ++ "." method:(":" Name)? function:Function
            => Stat::Function { path, method, function },
        "local" "function" name:Name function:Function => Stat::LocalFunction(name, function),
        "local" names:(Name Attribute?) ++ "," values:("=" Expr ++ ",")?
            => Stat::Local(names, values.unwrap_or_default()),
    }

    #[label = "a statement"]
    Return: Stat<'input> { "return" values:Expr ** "," ";"? => Stat::Return(values) }

    Attribute: Attribute {
        "<" name:NAME ">" => match name {
            "const" => Attribute::Const,
            "close" => Attribute::Close,
            _ => return Err(format!("unknown attribute `{name}`").into()),
        },
    }

    Function: Function<'input> {
        "(" (parameters, is_variadic):Parameters ")" body:Block "end"
            => Function { parameters, is_variadic, body },
    }

    Parameters: (Vec<Name<'input>>, bool) {
        names:Name ** "," => (names, false),
        names:(Name ++ "," ",")? "..." => (names.unwrap_or_default(), true),
    }

    #[label = "an expression"]
    Expr: ExprId {
        @ at l:Expr op:Binary r:Expr => exprs.add(Expr::Binary(l, op, r), at),
        #[prec(UNARY)] @ at op:Unary e:Expr => exprs.add(Expr::Unary(op, e), at),
        Node<(Constant | String | Table)>,
        // A `(` after an expression calls it, even on the next line.
        #[prefer(shift)] Prefix,
    }

    #[inline]
    Node<E>: ExprId { expr:E @ at => exprs.add(expr, at) }

    #[inline]
    Constant: Expr<'input> {
        "nil" => Expr::Nil,
        "true" => Expr::Bool(true),
        "false" => Expr::Bool(false),
        "..." => Expr::Varargs,
        number:NUMBER => Expr::Number(number),
        "function" function:Function => Expr::Function(function),
    }

    String: Expr<'input> { bytes:(STRING | LONG_STRING) => Expr::String(bytes) }

    Table: Expr<'input> { "{" fields:Field **? ("," | ";") "}" => Expr::Table(fields) }

    Field: Field<'input> {
        "[" key:Expr "]" "=" value:Expr => Field::Keyed(key, value),
        name:Name "=" value:Expr => Field::Named(name, value),
        value:Expr => Field::Positional(value),
    }

    Prefix: ExprId {
        Var,
        // Likewise, a `(` after a call goes on with it, and begins no new statement.
        #[prefer(reduce)] Call,
        @ at "(" e:Expr ")" => exprs.add(Expr::Parenthesised(e), at),
    }

    Var: ExprId {
        name:NAME @ at => exprs.add(Expr::Name(name), at),
        @ at table:Prefix "[" key:Expr "]" => exprs.add(Expr::Index(table, key), at),
        @ at table:Prefix "." name:Name => exprs.add(Expr::Member(table, name), at),
    }

    Call: ExprId {
        @ at callee:Prefix method:(":" Name)? arguments:Arguments
            => exprs.add(Expr::Call { callee, method, arguments }, at),
    }

    #[label = "arguments"]
    Arguments: Vec<ExprId> {
        "(" Expr ** "," ")",
        only:Node<(String | Table)> => vec![only],
    }

    Unary: Unary { "not" => Unary::Not, "#" => Unary::Length, "-" => Unary::Negate, "~" => Unary::BitNot }

    #[inline]
    #[label = "an operator"]
    Binary: Binary {
        "or" => Binary::Or, "and" => Binary::And,
        "<" => Binary::Less, ">" => Binary::Greater,
        "<=" => Binary::LessEqual, ">=" => Binary::GreaterEqual,
        "~=" => Binary::NotEqual, "==" => Binary::Equal,
        "|" => Binary::BitOr, "~" => Binary::BitXor, "&" => Binary::BitAnd,
        "<<" => Binary::ShiftLeft, ">>" => Binary::ShiftRight,
        ".." => Binary::Concat, "+" => Binary::Add, "-" => Binary::Subtract,
        "*" => Binary::Multiply, "/" => Binary::Divide,
        "//" => Binary::FloorDivide, "%" => Binary::Modulo,
        "^" => Binary::Power,
    }
}
