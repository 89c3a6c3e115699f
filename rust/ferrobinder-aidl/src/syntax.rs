//! The syntax tree: a file as it is written, with no name looked up yet.

use crate::source::Span;

/// An identifier, or several joined by dots.
#[derive(Clone, Debug)]
pub(crate) struct Name {
    pub(crate) text: String,
    pub(crate) span: Span,
}

/// The last part of a dotted name.
pub(crate) fn simple_name(name: &str) -> &str {
    name.rsplit_once('.').map_or(name, |(_, last)| last)
}

/// `a`, `a.b` and `a.b.c`, for `a.b.c`.
pub(crate) fn prefixes(name: &str) -> impl Iterator<Item = &str> {
    let outer = name.match_indices('.').map(|(dot, _)| &name[..dot]);
    outer.chain([name])
}

/// `name` inside `outer`, a type or a package, which may be the unnamed one.
pub(crate) fn qualify(outer: &str, name: &str) -> String {
    if outer.is_empty() {
        name.to_owned()
    } else {
        format!("{outer}.{name}")
    }
}

#[derive(Debug, Default)]
pub(crate) struct Document {
    pub(crate) package: String,
    pub(crate) imports: Vec<Name>,
    pub(crate) declarations: Vec<Declaration>,
    /// Every name that may stand for a type, so that its file can be loaded.
    pub(crate) mentioned_types: Vec<String>,
    /// Written by `aidl --preprocess`, which leaves out all fields and methods.
    pub(crate) is_preprocessed: bool,
}

#[derive(Debug)]
pub(crate) struct Declaration {
    pub(crate) name: Name,
    pub(crate) docs: String,
    pub(crate) annotations: Vec<Annotation>,
    pub(crate) kind: DeclarationKind,
    pub(crate) type_parameters: Vec<Name>,
    /// `None` for `parcelable Foo;` and `interface IFoo;`.
    pub(crate) body: Option<Body>,
    /// Equal for declarations that differ only in comments and spacing.
    pub(crate) fingerprint: u64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum DeclarationKind {
    Interface { oneway: bool },
    Parcelable,
    Union,
    Enum,
}

#[derive(Debug, Default)]
pub(crate) struct Body {
    pub(crate) methods: Vec<Method>,
    pub(crate) fields: Vec<Variable>,
    pub(crate) constants: Vec<Variable>,
    pub(crate) enumerators: Vec<Enumerator>,
    pub(crate) nested: Vec<Declaration>,
}

#[derive(Debug)]
pub(crate) struct Annotation {
    /// Without the `@`.
    pub(crate) name: Name,
    pub(crate) parameters: Vec<(Name, Expression)>,
}

/// A field or a constant.
#[derive(Debug)]
pub(crate) struct Variable {
    pub(crate) name: Name,
    pub(crate) docs: String,
    pub(crate) ty: Type,
    pub(crate) value: Option<Expression>,
}

#[derive(Debug)]
pub(crate) struct Enumerator {
    pub(crate) name: Name,
    pub(crate) docs: String,
    pub(crate) value: Option<Expression>,
}

#[derive(Debug)]
pub(crate) struct Method {
    pub(crate) name: Name,
    pub(crate) docs: String,
    pub(crate) oneway: bool,
    /// Also holds the method's annotations, which the grammar does not tell from the result's.
    pub(crate) result: Type,
    pub(crate) arguments: Vec<Argument>,
    pub(crate) id: Option<(i64, Span)>,
}

#[derive(Debug)]
pub(crate) struct Argument {
    pub(crate) name: Name,
    pub(crate) direction: Option<(Direction, Span)>,
    pub(crate) ty: Type,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Direction {
    In,
    Out,
    InOut,
}

#[derive(Debug)]
pub(crate) struct Type {
    pub(crate) annotations: Vec<Annotation>,
    pub(crate) name: Name,
    pub(crate) arguments: Vec<Type>,
    /// One for each pair of brackets, outermost first, with the size if there is one.
    pub(crate) dimensions: Vec<Option<Expression>>,
    pub(crate) span: Span,
}

#[derive(Debug)]
pub(crate) struct Expression {
    pub(crate) kind: ExpressionKind,
    pub(crate) span: Span,
}

#[derive(Debug)]
pub(crate) enum ExpressionKind {
    Literal(Literal),
    Reference(String),
    Array(Vec<Expression>),
    Unary(UnaryOperator, Box<Expression>),
    /// Applied from left to right. A list, so that a long sum does not make a deep tree.
    Chain(Box<Expression>, Vec<(BinaryOperator, Expression)>),
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Literal {
    Boolean(bool),
    Integer(i64, Width),
    Float(f64),
    Char(u16),
    String(String),
}

/// The size at which arithmetic on an integer is done.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Width {
    Int = 32,
    Long = 64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum UnaryOperator {
    Plus,
    Minus,
    Not,
    Complement,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum BinaryOperator {
    Or,
    And,
    BitOr,
    BitXor,
    BitAnd,
    Equal,
    NotEqual,
    Less,
    Greater,
    LessOrEqual,
    GreaterOrEqual,
    ShiftLeft,
    ShiftRight,
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
}
