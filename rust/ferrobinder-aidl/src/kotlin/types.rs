//! The Kotlin type for each use of an AIDL type.

use super::Emitter;
use crate::model::{DeclarationId, Kind, Primitive, Type, TypeUse};
use crate::surface::Surface;

/// A use of a type. What may be null follows the same rules as in Rust.
#[derive(Clone, Copy)]
pub(super) struct Shape<'a> {
    pub(super) ty: &'a Type,
    pub(super) is_nullable: bool,
    leaves: Leaves,
    nullable_in_maps: bool,
    /// It decides the type and the codec, if the value comes from Rust.
    pub(super) surface: Option<&'a Surface>,
}

/// When a type that contains no other is nullable.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Leaves {
    Required,
    /// It must exist before a value is known, so it is nullable if it has no default.
    Defaulted,
    Nullable,
}

pub(super) fn primitive_name(primitive: Primitive) -> &'static str {
    match primitive {
        Primitive::Boolean => "Boolean",
        Primitive::Byte => "Byte",
        Primitive::Char => "Char",
        Primitive::Int => "Int",
        Primitive::Long => "Long",
        Primitive::Float => "Float",
        Primitive::Double => "Double",
    }
}

/// The element of an array that Kotlin has a class for. All other arrays are lists.
pub(super) fn primitive_element(ty: &Type) -> Option<Primitive> {
    match ty {
        Type::Array(element) | Type::FixedArray(element, _) => match **element {
            Type::Primitive(primitive) => Some(primitive),
            _ => None,
        },
        _ => None,
    }
}

impl<'a> Emitter<'a> {
    pub(super) fn shape(&self, used: &'a TypeUse, leaves: Leaves) -> Shape<'a> {
        Shape {
            nullable_in_maps: used.nullable_in_maps,
            surface: used.surface.as_ref(),
            ..self.whole(&used.ty, used.nullable, leaves)
        }
    }

    /// The shape of a whole value, or of the values of a map.
    fn whole(&self, ty: &'a Type, nullable: bool, leaves: Leaves) -> Shape<'a> {
        // A raw descriptor has no null on the wire.
        let is_marked = nullable && *ty.innermost() != Type::FileDescriptor;
        let mut shape = self.shape_of(ty, if is_marked { Leaves::Nullable } else { leaves });
        shape.is_nullable |= nullable && *ty != Type::FileDescriptor && self.scalar(ty).is_none();
        shape
    }

    pub(super) fn shape_of(&self, ty: &'a Type, leaves: Leaves) -> Shape<'a> {
        let has_default = match ty {
            Type::Declared(id) => matches!(self.kind(*id), Kind::Parcelable(_) | Kind::Union(_)),
            _ => matches!(ty, Type::String | Type::CharSequence),
        };
        let is_container = ty.innermost() != ty || matches!(ty, Type::RawList | Type::RawMap);
        let is_nullable = match leaves {
            _ if is_container || self.scalar(ty).is_some() => false,
            Leaves::Required => false,
            Leaves::Defaulted => !has_default,
            Leaves::Nullable => true,
        };
        Shape {
            ty,
            is_nullable,
            leaves,
            nullable_in_maps: false,
            surface: None,
        }
    }

    /// The elements of an array or a list, the values of a map, or the items of a stream.
    pub(super) fn element(&self, shape: Shape<'a>) -> Shape<'a> {
        match shape.ty {
            Type::Map(value) => Shape {
                nullable_in_maps: shape.nullable_in_maps,
                ..self.whole(value, shape.nullable_in_maps, Leaves::Required)
            },
            Type::Stream(item) => {
                let leaves = match shape.nullable_in_maps && item.can_have_null_elements() {
                    true => Leaves::Nullable,
                    false => Leaves::Required,
                };
                Shape {
                    nullable_in_maps: shape.nullable_in_maps,
                    ..self.shape_of(item, leaves)
                }
            }
            Type::Array(element) | Type::FixedArray(element, _) | Type::List(element) => {
                self.shape_of(element, shape.leaves)
            }
            other => unreachable!("{other:?} has no elements"),
        }
    }

    pub(super) fn kind(&self, id: DeclarationId) -> &'a Kind {
        &self.plan.model[id].kind
    }

    /// A primitive, or the one that backs an enum.
    pub(super) fn scalar(&self, ty: &Type) -> Option<Primitive> {
        match *ty {
            Type::Primitive(primitive) => Some(primitive),
            Type::Declared(id) => match self.kind(id) {
                Kind::Enum(enumeration) => Some(enumeration.backing),
                _ => None,
            },
            _ => None,
        }
    }

    pub(super) fn builtin(&self, name: &str) -> String {
        self.class(&format!("kotlin.{name}"))
    }

    pub(super) fn array_class(&self, element: Primitive) -> String {
        self.builtin(&format!("{}Array", primitive_name(element)))
    }

    pub(super) fn type_name(&self, shape: Shape<'a>) -> String {
        if let Some(surface) = shape.surface {
            return self.surface_name(surface);
        }
        let list = |element| format!("{}<{element}>", self.builtin("collections.List"));
        let map = |key, value| format!("{}<{key}, {value}>", self.builtin("collections.Map"));
        let any = || self.builtin("Any") + "?";
        let name = match shape.ty {
            Type::Primitive(primitive) => self.builtin(primitive_name(*primitive)),
            Type::String => self.builtin("String"),
            Type::CharSequence => self.builtin("CharSequence"),
            Type::Binder => self.class("android.os.IBinder"),
            Type::FileDescriptor | Type::ParcelFileDescriptor => {
                self.class("android.os.ParcelFileDescriptor")
            }
            Type::ParcelableHolder => self.support("ParcelableHolder"),
            Type::Stream(_) => {
                let flow = self.class("kotlinx.coroutines.flow.Flow");
                format!("{flow}<{}>", self.type_name(self.element(shape)))
            }
            Type::RawList => list(any()),
            Type::RawMap => map(any(), any()),
            Type::Map(_) => map(self.builtin("String"), self.type_name(self.element(shape))),
            Type::Array(_) | Type::FixedArray(..) | Type::List(_) => {
                match primitive_element(shape.ty) {
                    Some(element) => self.array_class(element),
                    None => list(self.type_name(self.element(shape))),
                }
            }
            Type::Declared(id) => match self.kind(*id) {
                Kind::OpaqueInterface => self.class("android.os.IBinder"),
                Kind::UnstructuredParcelable => self.path_to(*id) + &self.wildcards(*id),
                _ => self.path_to(*id),
            },
        };
        name + if shape.is_nullable { "?" } else { "" }
    }

    /// The model drops type arguments, but a hand-written class may be generic.
    fn wildcards(&self, id: DeclarationId) -> String {
        match self.plan.model[id].type_parameter_count {
            0 => String::new(),
            count => format!("<{}>", vec!["*"; count].join(", ")),
        }
    }
}
