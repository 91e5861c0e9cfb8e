//! A.2.2 Declarations.

lr_runtime::grammar! {
    pub(super) part declarations;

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
}
