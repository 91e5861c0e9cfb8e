//! All of C11 after preprocessing, in the order and with the names of the standard's Annex A.
//!
//! `T * x;` declares a pointer if `T` is a typedef name, and multiplies if it is not. So actions
//! keep [`Scopes`] up to date, and guards ask it which token an identifier is.

use super::lexical::{directive, identifier};
use super::scopes::{Declarator, Parameters, Scopes};

lr_runtime::grammar! {
    #[tree(Kind)]
    pub parser C(scopes: &mut Scopes<'input>);

    // A.1 Lexical grammar
    tokens {
        // Whitespace stops after a line end, so that a directive can begin with its indentation.
        skip r"[ \t\v\f\r]+|[ \t\v\f\r]*\\?\r?\n";
        #[node(Comment)] skip r"/\*(?s:.)*?\*/";
        #[node(Comment)] skip r"//(\\\r?\n|[^\n])*";
        #[node(Directive)]
        skip r"^([ \t\v\f]|/\*([^*]|\*+[^*/])*\*+/)*(#|%:)" with directive;

        // Without its own guard, NAME would match a typedef name wherever only NAME can stand.
        #[label = "a name"]
        NAME: &str = s:r"([a-zA-Z_$[:^ascii:]]|\\[uU])([[:word:]$[:^ascii:]]|\\[uU])*"
            if !scopes.is_typedef_name(s) => identifier(s)?;

        // The build cannot see that the two guards exclude each other, so it wants a priority.
        #[label = "a typedef name"]
        #[priority = 1]
        TYPEDEF_NAME = s:r"([a-zA-Z_$[:^ascii:]]|\\[uU])([[:word:]$[:^ascii:]]|\\[uU])*"
            if scopes.is_typedef_name(s);

        #[label = "a constant"]
        INTEGER: () = r"(?x)
            ( [1-9][0-9]* | 0[0-7]* | 0[xX][[:xdigit:]]+ )
            ( [uU] (l|L|ll|LL)? | (l|L|ll|LL) [uU]? )?
        ";

        #[label = "a constant"]
        FLOATING: () = r"(?x)
            ( ( [0-9]*\.[0-9]+ | [0-9]+\. ) ( [eE][+-]?[0-9]+ )?
            | [0-9]+ [eE][+-]?[0-9]+
            | 0[xX] ( [[:xdigit:]]*\.[[:xdigit:]]+ | [[:xdigit:]]+\.? ) [pP][+-]?[0-9]+
            ) [flFL]?
        ";

        // A preprocessing number (6.4.8). As the longest match, it keeps `0x1e+1` from being a sum.
        #[expect(unused_tokens)]
        #[label = "a malformed number"]
        #[priority = -1]
        MALFORMED_NUMBER: () = r"\.?[0-9]([eEpP][+-]|[[:word:].])*";

        #[label = "a constant"]
        CHARACTER: () = r#"(?x) [LuU]? ' (
            [^'\\\n] | \\ ( ['"?\\abfnrtv0-7] | x[[:xdigit:]] | u[[:xdigit:]]{4} | U[[:xdigit:]]{8} )
        )+ ' "#;

        #[label = "a string"]
        STRING: () = r#"(?x) (u8|[LuU])? " (
            [^"\\\n] | \\ ( ['"?\\abfnrtv0-7] | x[[:xdigit:]] | u[[:xdigit:]]{4} | U[[:xdigit:]]{8} | \r?\n )
        )* " "#;

        // These four can be spelled as digraphs.
        #[label = "`[`"] LBRACKET: () = r"\[|<:";
        #[label = "`]`"] RBRACKET: () = r"\]|:>";
        #[label = "`{`"] LBRACE: () = r"\{|<%";
        #[label = "`}`"] RBRACE: () = r"\}|%>";

        // Reserved, though no rule has it.
        #[expect(unused_tokens)]
        "_Imaginary";
    }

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

    // Labels, tags and members have other name spaces, and a declaration may hide a typedef name.
    #[label = "a name"]
    Identifier: &str { NAME, TYPEDEF_NAME }

    Scoped<X> { EnterScope X => { scopes.leave(); } }
    EnterScope { () => scopes.enter() }

    // A.2.1 Expressions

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

    // A.2.2 Declarations

    #[label = "a declaration"]
    Declaration {
        DeclarationSpecifiers InitDeclarator ** "," ";" => scopes.end_declaration(),
        StaticAssertDeclaration,
    }

    // There is one type specifier, or several such as `unsigned long` (6.7.2p2). So `const T` is a
    // type, and `unsigned T` declares `T`. An atomic specifier is taken anywhere, or else
    // `int _Atomic (x)` would be read as a qualifier and a declarator.
    Specifiers<Other> {
        Other* (SoleTypeSpecifier | AtomicTypeSpecifier) (Other | AtomicTypeSpecifier)*,
        Other* BasicTypeSpecifier (Other | BasicTypeSpecifier | AtomicTypeSpecifier)*,
    }

    #[label = "a type"]
    DeclarationSpecifiers {
        Specifiers<(StorageClassSpecifier | TypeQualifier | FunctionSpecifier | AlignmentSpecifier)>,
    }

    InitDeclarator { Declared ("=" Initializer)? }

    // The scope of a name begins before its initializer (6.2.1p7).
    Declared { declarator:Declarator => scopes.declare(declarator.name) }

    #[label = "a specifier"]
    StorageClassSpecifier {
        "typedef" => scopes.begin_typedef(),
        "extern", "static", "_Thread_local", "auto", "register",
    }

    #[label = "a type"]
    BasicTypeSpecifier {
        "void", "char", "short", "int", "long", "float", "double", "signed", "unsigned",
        "_Bool", "_Complex",
    }

    #[label = "a type"]
    SoleTypeSpecifier { StructOrUnionSpecifier, EnumSpecifier, TYPEDEF_NAME }

    AtomicTypeSpecifier { "_Atomic" "(" TypeName ")" }

    StructOrUnionSpecifier {
        ("struct" | "union") Identifier? LBRACE StructDeclaration+ RBRACE,
        ("struct" | "union") Identifier,
    }

    #[label = "a member"]
    StructDeclaration { SpecifierQualifierList StructDeclarator ** "," ";", StaticAssertDeclaration }

    // Annex A forgets `_Alignas` here, though 6.7.5 allows it on members.
    #[label = "a type"]
    SpecifierQualifierList { Specifiers<(TypeQualifier | AlignmentSpecifier)> }

    StructDeclarator { Declarator, Declarator? ":" ConstantExpression }

    EnumSpecifier { "enum" Identifier? LBRACE Enumerator ++? "," RBRACE, "enum" Identifier }

    // The scope of an enumerator begins after its value (6.2.1p7).
    Enumerator { name:Identifier ("=" ConstantExpression)? => scopes.hide(name) }

    #[label = "a qualifier"]
    TypeQualifier {
        "const", "restrict", "volatile",
        // Before `(`, it is the type specifier (6.7.2.4p4).
        #[prefer(shift)] "_Atomic",
    }

    #[label = "a specifier"]
    FunctionSpecifier { "inline", "_Noreturn" }

    #[label = "a specifier"]
    AlignmentSpecifier { "_Alignas" "(" (TypeName | ConstantExpression) ")" }

    #[label = "a declarator"]
    Declarator: Declarator<'input> {
        DirectDeclarator,
        Pointer inner:DirectDeclarator => inner.pointer_or_array(),
    }

    DirectDeclarator: Declarator<'input> {
        name:Identifier => Declarator::new(name),
        "(" Declarator ")",
        inner:DirectDeclarator ArrayBounds => inner.pointer_or_array(),
        inner:DirectDeclarator parameters:Prototype => inner.function(parameters),
        // These hide nothing, since no typedef name can be among them (6.9.1p6).
        inner:DirectDeclarator "(" NAME ** "," ")" => inner.function(Parameters::default()),
    }

    ArrayBounds {
        LBRACKET TypeQualifier* (AssignmentExpression | "*")? RBRACKET,
        LBRACKET ("static" TypeQualifier* | TypeQualifier+ "static") AssignmentExpression RBRACKET,
    }

    Pointer { ("*" TypeQualifier*)+ }

    Prototype: Parameters<'input> {
        "(" EnterPrototype ParameterDeclaration ++ "," ("," "...")? ")" => scopes.leave(),
    }

    // In a parameter, `int (T)` takes a `T`, and does not declare one (6.7.6.3p11).
    EnterPrototype { #[prefer(reduce)] () => scopes.enter() }

    ParameterDeclaration {
        DeclarationSpecifiers declarator:Declarator => scopes.hide(declarator.name),
        DeclarationSpecifiers AbstractDeclarator?,
    }

    TypeName { SpecifierQualifierList AbstractDeclarator? }

    #[label = "a declarator"]
    AbstractDeclarator { Pointer, Pointer? DirectAbstractDeclarator }

    DirectAbstractDeclarator {
        "(" AbstractDeclarator ")",
        DirectAbstractDeclarator? (ArrayBounds | Prototype | "(" ")"),
    }

    Initializer { AssignmentExpression, InitializerList }

    InitializerList { LBRACE (Designation? Initializer) ++? "," RBRACE }

    Designation { Designator+ "=" }

    Designator { LBRACKET ConstantExpression RBRACKET, "." Identifier }

    StaticAssertDeclaration { "_Static_assert" "(" ConstantExpression "," STRING+ ")" ";" }

    // A.2.3 Statements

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

    // A.2.4 External definitions

    #[accepts("typedef int T; T main(void) { T * p; return (T) + 1; }")]
    #[rejects("", "int x = 08;", "int f(void) { int g(void) {} }")]
    pub TranslationUnit { (FunctionDefinition | Declaration)+ }

    #[label = "a declaration"]
    FunctionDefinition { FunctionHead Declaration* CompoundStatement => { scopes.leave(); } }

    FunctionHead { DeclarationSpecifiers declarator:Declarator => scopes.enter_function(declarator)? }
}
