//! What the AIDL means, with every name resolved and every constant evaluated.
//!
//! Nothing here belongs to one target language.

use std::ops::Index;

use crate::source::Span;
use crate::surface::Surface;
use crate::syntax::qualify;
pub(crate) use crate::syntax::{Direction, Name};

pub(crate) struct Model {
    /// Outer types come before those nested in them.
    pub(crate) declarations: Vec<Declaration>,
    /// Whether stubs refuse a call with data after its arguments.
    pub(crate) refuses_leftovers: bool,
}

/// A position in [`Model::declarations`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct DeclarationId(pub(crate) usize);

impl Model {
    pub(crate) fn iter(&self) -> impl Iterator<Item = (DeclarationId, &Declaration)> {
        (0..).map(DeclarationId).zip(&self.declarations)
    }

    pub(crate) fn find(&self, qualified_name: &str) -> Option<(DeclarationId, &Declaration)> {
        (self.iter()).find(|(_, found)| found.qualified_name == qualified_name)
    }

    pub(crate) fn add(&mut self, declaration: Declaration) -> DeclarationId {
        self.declarations.push(declaration);
        DeclarationId(self.declarations.len() - 1)
    }

    /// Adds a parcelable that has no fields so far.
    pub(crate) fn add_nested(
        &mut self,
        parent: DeclarationId,
        name: Name,
        role: Role,
    ) -> DeclarationId {
        let outer = &self[parent];
        self.add(Declaration {
            qualified_name: qualify(&outer.qualified_name, &name.text),
            java_class: format!("{}${}", outer.java_class, name.text),
            parent: Some(parent),
            ..Declaration::new(&outer.package, name, role, Kind::Parcelable(Vec::new()))
        })
    }

    /// Those of the helper that `ty` is or holds, if it is one that stands for a Rust type.
    pub(crate) fn helper_fields(&self, ty: &Type) -> &[Field] {
        match ty.innermost() {
            Type::Declared(id) if self[*id].role == Role::Helper && self[*id].parent.is_none() => {
                self[*id].fields()
            }
            _ => &[],
        }
    }

    /// A primitive or an enum.
    pub(crate) fn is_scalar(&self, ty: &Type) -> bool {
        match ty {
            Type::Declared(id) => matches!(self[*id].kind, Kind::Enum(_)),
            _ => matches!(ty, Type::Primitive(_)),
        }
    }

    /// As Google's Java does, a method without arguments never looks.
    pub(crate) fn checks_for_leftovers(&self, method: &Method) -> bool {
        self.refuses_leftovers && !method.arguments.is_empty()
    }

    /// The type of every field, argument and result that was written as AIDL.
    pub(crate) fn type_uses_mut(&mut self) -> impl Iterator<Item = &mut TypeUse> {
        let written = (self.declarations.iter_mut()).filter(|found| found.role == Role::Aidl);
        written.flat_map(|declaration| {
            let (fields, methods) = match &mut declaration.kind {
                Kind::Parcelable(fields) | Kind::Union(fields) => (&mut fields[..], &mut [][..]),
                Kind::Interface(interface) => (&mut [][..], &mut interface.methods[..]),
                _ => Default::default(),
            };
            let in_methods = methods.iter_mut().flat_map(|method| {
                let arguments = method.arguments.iter_mut().map(|argument| &mut argument.ty);
                arguments.chain(&mut method.result)
            });
            (fields.iter_mut().map(|field| &mut field.ty)).chain(in_methods)
        })
    }
}

impl Index<DeclarationId> for Model {
    type Output = Declaration;

    fn index(&self, id: DeclarationId) -> &Declaration {
        &self.declarations[id.0]
    }
}

pub(crate) struct Declaration {
    pub(crate) name: Name,
    pub(crate) qualified_name: String,
    /// What Java's `Class.getName` gives.
    pub(crate) java_class: String,
    pub(crate) package: String,
    /// Declared in a source, not merely found through an include.
    pub(crate) is_source: bool,
    /// It, or a type around it, has `@VintfStability`.
    pub(crate) is_vintf: bool,
    /// It has `@SensitiveData`.
    pub(crate) is_sensitive: bool,
    pub(crate) is_fixed_size: bool,
    pub(crate) parent: Option<DeclarationId>,
    /// For a union, the enum that names its fields.
    pub(crate) tag: Option<DeclarationId>,
    pub(crate) type_parameter_count: usize,
    pub(crate) docs: String,
    pub(crate) constants: Vec<Constant>,
    /// The traits that `@RustDerive` turns on.
    pub(crate) derives: Vec<Name>,
    pub(crate) role: Role,
    pub(crate) kind: Kind,
}

/// What a declaration stands for. All but the first come from Rust.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Aidl,
    /// A trait, a struct, or an enum without fields.
    Item,
    /// An enum with fields. Its variants are nested in it, and it has a field for each.
    Sealed,
    /// The same for an error, whose first field is its message.
    Exception,
    Variant,
    /// It only carries a type that AIDL lacks, and Kotlin has no class for it.
    Helper,
}

impl Declaration {
    /// A top-level one of the sources, with no annotation.
    pub(crate) fn new(package: &str, name: Name, role: Role, kind: Kind) -> Self {
        let qualified_name = qualify(package, &name.text);
        Self {
            is_sensitive: false,
            name,
            java_class: qualified_name.clone(),
            qualified_name,
            package: package.to_owned(),
            is_source: true,
            is_vintf: false,
            is_fixed_size: false,
            parent: None,
            tag: None,
            type_parameter_count: 0,
            docs: String::new(),
            constants: Vec::new(),
            derives: Vec::new(),
            role,
            kind,
        }
    }

    pub(crate) fn fields(&self) -> &[Field] {
        match &self.kind {
            Kind::Parcelable(fields) | Kind::Union(fields) => fields,
            _ => &[],
        }
    }

    pub(crate) fn methods(&self) -> &[Method] {
        match &self.kind {
            Kind::Interface(interface) => &interface.methods,
            _ => &[],
        }
    }

    /// The type of every field, argument and result.
    pub(crate) fn type_uses(&self) -> impl Iterator<Item = &TypeUse> {
        let in_methods = self.methods().iter().flat_map(|method| {
            let arguments = method.arguments.iter().map(|argument| &argument.ty);
            arguments.chain(&method.result)
        });
        self.fields()
            .iter()
            .map(|field| &field.ty)
            .chain(in_methods)
    }
}

pub(crate) enum Kind {
    Interface(Interface),
    Parcelable(Vec<Field>),
    /// A field's position is its tag, and the first field is the default.
    Union(Vec<Field>),
    Enum(Enum),
    /// `parcelable Foo;`: hand-written code decides its layout.
    UnstructuredParcelable,
    /// `interface IFoo;`: its methods are unknown.
    OpaqueInterface,
}

pub(crate) struct Interface {
    pub(crate) descriptor: String,
    pub(crate) methods: Vec<Method>,
    pub(crate) revision: Revision,
}

impl Interface {
    pub(crate) fn empty(descriptor: String) -> Self {
        Self {
            descriptor,
            methods: Vec::new(),
            revision: Revision::default(),
        }
    }
}

/// What a stable interface answers when a peer asks which revision it implements.
#[derive(Clone, Debug, Default)]
pub(crate) struct Revision {
    pub(crate) version: Option<i32>,
    pub(crate) hash: Option<String>,
}

impl Revision {
    pub(crate) const VERSION_CODE: u32 = 0x00ff_ffff;
    pub(crate) const HASH_CODE: u32 = 0x00ff_fffe;
}

pub(crate) struct Method {
    pub(crate) name: Name,
    pub(crate) docs: String,
    pub(crate) code: u32,
    pub(crate) oneway: bool,
    /// It is an `async fn` in Rust, and so suspends in Kotlin.
    pub(crate) is_async: bool,
    pub(crate) arguments: Vec<Argument>,
    /// `None` for `void`.
    pub(crate) result: Option<TypeUse>,
    pub(crate) permissions: Option<Permissions>,
}

/// What `@EnforcePermission` demands of a caller. The names are as written, and there is at least one.
pub(crate) enum Permissions {
    AllOf(Vec<String>),
    AnyOf(Vec<String>),
}

pub(crate) struct Argument {
    pub(crate) name: Name,
    pub(crate) direction: Direction,
    pub(crate) ty: TypeUse,
}

pub(crate) struct Field {
    pub(crate) name: Name,
    pub(crate) docs: String,
    pub(crate) ty: TypeUse,
    pub(crate) default: Option<Value>,
}

pub(crate) struct Constant {
    pub(crate) name: Name,
    pub(crate) docs: String,
    pub(crate) ty: Type,
    pub(crate) value: Value,
}

pub(crate) struct Enum {
    pub(crate) backing: Primitive,
    pub(crate) enumerators: Vec<Enumerator>,
}

pub(crate) struct Enumerator {
    pub(crate) name: Name,
    pub(crate) docs: String,
    pub(crate) value: i64,
}

/// A type as one field, argument or result uses it.
pub(crate) struct TypeUse {
    pub(crate) ty: Type,
    /// How options name the value: `p.Foo.field`, `p.IFoo.method.argument` or
    /// `p.IFoo.method.return`.
    pub(crate) full_name: String,
    pub(crate) nullable: bool,
    /// The values of a map, and the elements of a stream's items, may be null too, which
    /// `@nullable` alone does not allow.
    pub(crate) nullable_in_maps: bool,
    /// Rust keeps its strings as UTF-16.
    pub(crate) is_string16: bool,
    /// `@nullable(heap=true)`.
    pub(crate) heap: bool,
    /// What it is in the Rust that it comes from.
    pub(crate) surface: Option<Surface>,
    pub(crate) span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Type {
    Primitive(Primitive),
    String,
    CharSequence,
    Binder,
    FileDescriptor,
    ParcelFileDescriptor,
    ParcelableHolder,
    RawList,
    RawMap,
    Array(Box<Type>),
    FixedArray(Box<Type>, usize),
    List(Box<Type>),
    /// The type of the values. Keys are always strings.
    Map(Box<Type>),
    /// `dev.ferrobinder.Stream`, and the type of its items. It is a whole argument or result, or a
    /// union's field.
    Stream(Box<Type>),
    /// Type arguments are checked and then dropped: no field may use one, so none reaches the wire.
    Declared(DeclarationId),
}

impl Type {
    /// Whether it is an array or a list whose elements have a null on the wire.
    pub(crate) fn can_have_null_elements(&self) -> bool {
        self.innermost() != self && *self.innermost() != Self::FileDescriptor
    }

    /// What is left when all arrays, lists, maps and streams are peeled off.
    pub(crate) fn innermost(&self) -> &Self {
        match self {
            Self::Array(inner)
            | Self::FixedArray(inner, _)
            | Self::List(inner)
            | Self::Map(inner)
            | Self::Stream(inner) => inner.innermost(),
            other => other,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Primitive {
    Boolean,
    Byte,
    Char,
    Int,
    Long,
    Float,
    Double,
}

/// A constant that is known to fit the type beside it.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Value {
    Boolean(bool),
    Integer(i64),
    Float(f64),
    Char(u16),
    String(String),
    Array(Vec<Value>),
    /// An enum, and a position among its enumerators.
    Enumerator(DeclarationId, usize),
}
