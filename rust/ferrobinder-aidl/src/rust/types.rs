//! The Rust type for each use of an AIDL type.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::Emitter;
use crate::model::{Argument, Direction, Kind, Model, Primitive, Type, TypeUse};

/// An owned Rust type.
pub(super) enum RustType<'a> {
    /// An AIDL type that contains no other.
    Leaf(&'a Type),
    /// `byte` as an element, where it is raw data and not a number.
    U8,
    /// An element of a `List` that names no type.
    Value,
    String16,
    /// An entry of a `Map` that names no types.
    Entry,
    Vec(Box<Self>),
    Array(Box<Self>, usize),
    Map(Box<Self>, Box<Self>),
    Option(Box<Self>),
    Box(Box<Self>),
    Stream(Box<Self>),
}

/// When a leaf that is not marked `@nullable` still needs an `Option`.
#[derive(Clone, Copy, PartialEq)]
enum Leaves {
    Required,
    /// It must exist before a value is known, so it is optional if it has no default.
    Defaulted,
    Nullable,
    Boxed,
}

impl<'a> RustType<'a> {
    /// Whether it holds only text or numbers, and is more than one number.
    pub(super) fn can_be_wiped(&self) -> bool {
        match self {
            Self::Vec(inner) | Self::Array(inner, _) | Self::Option(inner) => {
                matches!(**inner, Self::U8 | Self::Leaf(Type::Primitive(_))) || inner.can_be_wiped()
            }
            other => matches!(other, Self::Leaf(Type::String)),
        }
    }

    pub(super) fn of_result(model: &Model, used: &'a TypeUse) -> Self {
        Self::of_use(model, used, Leaves::Required)
    }

    pub(super) fn of_argument(model: &Model, argument: &'a Argument) -> Self {
        let is_prefilled = argument.direction == Direction::Out
            && !matches!(argument.ty.ty, Type::List(_) | Type::Map(_));
        Self::of_use(
            model,
            &argument.ty,
            if is_prefilled {
                Leaves::Defaulted
            } else {
                Leaves::Required
            },
        )
    }

    pub(super) fn of_field(model: &Model, used: &'a TypeUse, is_boxed: bool) -> Self {
        let leaves = match used.ty {
            _ if is_boxed => Leaves::Boxed,
            Type::Array(_) | Type::List(_) | Type::Map(_) => Leaves::Required,
            _ => Leaves::Defaulted,
        };
        Self::of_use(model, used, leaves)
    }

    fn of_use(model: &Model, used: &'a TypeUse, leaves: Leaves) -> Self {
        Self::whole(model, used, &used.ty, used.nullable, leaves)
    }

    /// The type of `used` itself, or of the values of a map in it.
    fn whole(model: &Model, used: &TypeUse, ty: &'a Type, nullable: bool, leaves: Leaves) -> Self {
        if let Type::Stream(item) = ty {
            let leaves = match used.nullable_in_maps && item.can_have_null_elements() {
                true => Leaves::Nullable,
                false => Leaves::Required,
            };
            let item = Self::whole(model, used, item, false, leaves);
            let stream = Self::Stream(Box::new(item));
            return match nullable {
                true => Self::Option(Box::new(stream)),
                false => stream,
            };
        }
        // A raw descriptor has no null on the wire.
        let can_be_null = *ty.innermost() != Type::FileDescriptor;
        let leaves = match leaves {
            Leaves::Required | Leaves::Defaulted if nullable && can_be_null => Leaves::Nullable,
            other => other,
        };
        match Self::new(model, used, ty, leaves) {
            container @ (Self::Vec(_) | Self::Array(..) | Self::Map(..)) if nullable => {
                Self::Option(Box::new(container))
            }
            other => other,
        }
    }

    /// `ty` is the type of `used`, or one inside it.
    fn new(model: &Model, used: &TypeUse, ty: &'a Type, leaves: Leaves) -> Self {
        let element = |ty: &'a Type| {
            Box::new(if *ty == Type::Primitive(Primitive::Byte) {
                Self::U8
            } else {
                Self::new(model, used, ty, leaves)
            })
        };
        let leaf = match ty {
            Type::String if used.is_string16 => Self::String16,
            _ => Self::Leaf(ty),
        };
        match (ty, leaves) {
            (Type::Array(inner) | Type::List(inner), _) => Self::Vec(element(inner)),
            (Type::FixedArray(inner, size), _) => Self::Array(element(inner), *size),
            (Type::Map(value), _) => {
                let key = Self::new(model, used, &Type::String, Leaves::Required);
                let value =
                    Self::whole(model, used, value, used.nullable_in_maps, Leaves::Required);
                Self::Map(Box::new(key), Box::new(value))
            }
            (Type::RawList, _) => Self::Vec(Box::new(Self::Value)),
            (Type::RawMap, _) => Self::Vec(Box::new(Self::Entry)),
            (_, Leaves::Boxed) => Self::Option(Box::new(Self::Box(Box::new(leaf)))),
            (_, Leaves::Nullable) if !model.is_scalar(ty) => Self::Option(Box::new(leaf)),
            (_, Leaves::Defaulted) if !has_default(model, ty) => Self::Option(Box::new(leaf)),
            _ => leaf,
        }
    }

    /// Whether this is an array that lacks `Default`, which stops at 32 elements.
    pub(super) fn is_long_array(&self) -> bool {
        matches!(self, Self::Array(element, size) if *size > 32 || element.is_long_array())
    }

    /// Whether an `in` argument is passed by value.
    pub(super) fn is_scalar(&self, model: &Model) -> bool {
        matches!(self, Self::Leaf(ty) if model.is_scalar(ty))
    }

    /// Whether an `in` argument borrows what this dereferences to: `&str` or a slice.
    pub(super) fn derefs(&self) -> bool {
        matches!(self, Self::Leaf(Type::String) | Self::Vec(_))
    }
}

fn has_default(model: &Model, ty: &Type) -> bool {
    match ty {
        Type::Declared(id) => matches!(
            model[*id].kind,
            Kind::Parcelable(_) | Kind::Union(_) | Kind::Enum(_)
        ),
        _ => matches!(ty, Type::Primitive(_) | Type::String | Type::CharSequence),
    }
}

pub(super) fn primitive(primitive: Primitive) -> TokenStream {
    match primitive {
        Primitive::Boolean => quote!(bool),
        Primitive::Byte => quote!(i8),
        Primitive::Char => quote!(u16),
        Primitive::Int => quote!(i32),
        Primitive::Long => quote!(i64),
        Primitive::Float => quote!(f32),
        Primitive::Double => quote!(f64),
    }
}

impl Emitter<'_> {
    pub(super) fn owned(&self, ty: &RustType<'_>) -> TokenStream {
        let generic = |outer: TokenStream, inner| {
            let inner = self.owned(inner);
            quote!(#outer<#inner>)
        };
        match ty {
            RustType::Leaf(leaf) => self.leaf(leaf),
            RustType::U8 => quote!(u8),
            RustType::Value => quote!(::ferrobinder::android::Value),
            RustType::String16 => quote!(::ferrobinder::String16),
            RustType::Entry => {
                let value = self.owned(&RustType::Value);
                quote!((#value, #value))
            }
            RustType::Vec(element) => generic(quote!(::std::vec::Vec), element),
            RustType::Option(inner) => generic(quote!(::std::option::Option), inner),
            RustType::Box(inner) => generic(quote!(::std::boxed::Box), inner),
            RustType::Stream(item) => generic(quote!(::ferrobinder::Stream), item),
            RustType::Array(element, size) => {
                let (element, size) = (self.owned(element), Literal::usize_unsuffixed(*size));
                quote!([#element; #size])
            }
            RustType::Map(key, value) => {
                let (key, value) = (self.owned(key), self.owned(value));
                quote!(::std::collections::BTreeMap<#key, #value>)
            }
        }
    }

    /// The type of an `in` argument.
    pub(super) fn borrowed(&self, ty: &RustType<'_>) -> TokenStream {
        match ty {
            _ if ty.is_scalar(self.plan.model) => self.owned(ty),
            RustType::Leaf(Type::String) => quote!(&str),
            RustType::Vec(element) => {
                let element = self.owned(element);
                quote!(&[#element])
            }
            RustType::Option(inner) => {
                let inner = self.borrowed(inner);
                quote!(::std::option::Option<#inner>)
            }
            _ => {
                let owned = self.owned(ty);
                quote!(&#owned)
            }
        }
    }

    fn leaf(&self, ty: &Type) -> TokenStream {
        match ty {
            Type::Primitive(ty) => primitive(*ty),
            Type::String => quote!(::std::string::String),
            Type::Binder => quote!(::ferrobinder::Binder),
            Type::FileDescriptor => quote!(::ferrobinder::__generated::OwnedFd),
            Type::ParcelFileDescriptor => quote!(::ferrobinder::ParcelFileDescriptor),
            Type::Declared(id) => match self.plan.model[*id].kind {
                Kind::Parcelable(_) | Kind::Union(_) | Kind::Enum(_) => self.path_to(*id),
                Kind::Interface(_) => {
                    let path = self.path_to(*id);
                    quote!(::ferrobinder::Strong<dyn #path>)
                }
                Kind::OpaqueInterface => self.leaf(&Type::Binder),
                Kind::UnstructuredParcelable => match self.plan.unstructured.existing(*id) {
                    Some(existing) => existing.path(),
                    None => self.path_to(*id),
                },
            },
            Type::CharSequence => quote!(::ferrobinder::android::CharSequence),
            Type::ParcelableHolder => quote!(::ferrobinder::android::JavaParcelable),
            Type::Array(_)
            | Type::FixedArray(..)
            | Type::List(_)
            | Type::Map(_)
            | Type::Stream(_)
            | Type::RawList
            | Type::RawMap => {
                unreachable!("{ty:?} is not a leaf")
            }
        }
    }
}
