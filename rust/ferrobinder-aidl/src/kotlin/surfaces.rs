//! The Kotlin type and the codec for each type of a trait written in Rust.

use super::Emitter;
use super::code::string_literal;
use super::types::{Leaves, Shape, primitive_name};
use crate::model::{Field, Primitive, Role, Type, Value};
use crate::surface::{Integer, Surface};

pub(super) const INSTANT: &str = "kotlin.time.Instant";

impl<'a> Emitter<'a> {
    pub(super) fn surface_name(&self, surface: &'a Surface) -> String {
        let generic = |class: &str, parts: &[&'a Surface]| {
            let arguments = Vec::from_iter(parts.iter().map(|part| self.surface_name(part)));
            format!("{}<{}>", self.class(class), arguments.join(", "))
        };
        match surface {
            Surface::Plain(ty) => self.type_name(self.plain(ty)),
            Surface::Integer(Integer::I128 | Integer::U128) => self.class("java.math.BigInteger"),
            Surface::Integer(integer) => self.builtin(integer_name(*integer)),
            Surface::Duration => self.builtin("time.Duration"),
            Surface::SystemTime => self.class(INSTANT),
            Surface::Option(inner) => match **inner {
                Surface::Option(_) => generic("dev.ferrobinder.ktx.aidl.Some", &[inner]) + "?",
                _ => self.surface_name(inner) + "?",
            },
            Surface::List(element, _) => match element.array_primitive() {
                Some(primitive) => self.array_class(primitive),
                None => generic("kotlin.collections.List", &[element]),
            },
            Surface::Set(element) => generic("kotlin.collections.Set", &[element]),
            Surface::Map(key, value) => generic("kotlin.collections.Map", &[key, value]),
            Surface::Stream(item) => generic("kotlinx.coroutines.flow.Flow", &[item]),
            Surface::Outcome(..) => unreachable!("a method has its value and its error apart"),
        }
    }

    /// A call on a `ParcelWriter`.
    pub(super) fn write_surface(&self, surface: &'a Surface, value: &str) -> String {
        match (surface, unsigned(surface)) {
            (Surface::Plain(ty), _) if !self.is_enum_class(ty) => self.write(self.plain(ty), value),
            (_, Some(signed)) => format!("write{signed}({value}.to{signed}())"),
            _ => format!("write({value}, {})", self.surface_codec(surface)),
        }
    }

    /// A call on the `ParcelReader` that `reader` leads to.
    pub(super) fn read_surface(&self, surface: &'a Surface, reader: &str, place: &str) -> String {
        match (surface, unsigned(surface)) {
            (Surface::Plain(ty), _) if !self.is_enum_class(ty) => {
                self.read(self.plain(ty), reader, place)
            }
            (_, Some(signed)) => format!(
                "{reader}read{signed}({}).toU{signed}()",
                string_literal(place)
            ),
            _ => format!(
                "{reader}read({}, {})",
                string_literal(place),
                self.surface_codec(surface)
            ),
        }
    }

    /// What a field is if the sender has left it out.
    pub(super) fn surface_default(&self, field: &'a Field) -> Option<String> {
        let surface = field.ty.surface.as_ref()?;
        let Some(value) = &field.default else {
            return field.ty.nullable.then(|| "null".to_owned());
        };
        Some(match (surface, value) {
            (Surface::Plain(ty), _) => self.value(value, self.plain(ty)),
            (Surface::Integer(Integer::U8), Value::Integer(bits)) => format!("{}u", *bits as u8),
            (Surface::Integer(Integer::U16 | Integer::U32), Value::Integer(bits)) => {
                format!("{}u", *bits as u32)
            }
            (Surface::Integer(Integer::U64 | Integer::Usize), Value::Integer(bits)) => {
                format!("{}uL", *bits as u64)
            }
            (Surface::Integer(_), _) => self.value(value, self.plain(&field.ty.ty)),
            (Surface::List(element, _), _) => match element.array_primitive() {
                Some(primitive) => self.array_class(primitive) + "(0)",
                None => self.builtin("collections.emptyList") + "()",
            },
            (Surface::Set(_), _) => self.builtin("collections.emptySet") + "()",
            _ => self.builtin("collections.emptyMap") + "()",
        })
    }

    fn surface_codec(&self, surface: &'a Surface) -> String {
        let member = |object: &str, member: &str| format!("{}.{member}", self.support(object));
        match surface {
            Surface::Plain(ty) => self.codec(self.plain(ty)),
            Surface::Integer(Integer::Isize) => member("Scalars", "long"),
            Surface::Integer(Integer::Usize) => member("Integers", "u64"),
            Surface::Integer(integer) => member("Integers", &integer.rust_name()),
            Surface::Duration => member("Times", "duration"),
            Surface::SystemTime => member("Instants", "instant"),
            Surface::Option(inner) => match (&**inner, self.surface_codec(inner)) {
                (Surface::Option(_), codec) => member("Boxes", &format!("some({codec})")),
                (_, codec) if inner.needs_box_for_null(self.plan.model) => {
                    member("Boxes", &format!("optional({codec})"))
                }
                (_, codec) => codec + ".orNull",
            },
            Surface::List(element, length) => {
                let array = match element.array_primitive() {
                    Some(primitive) => {
                        self.container(&(primitive_name(primitive).to_lowercase() + "Array"))
                    }
                    None => self.list_codec(element),
                };
                length.map_or_else(
                    || array.clone(),
                    |length| format!("{array}.sized({length})"),
                )
            }
            Surface::Set(element) => member("Keyed", &format!("set({})", self.list_codec(element))),
            Surface::Map(key, value) => member(
                "Keyed",
                &format!(
                    "map({}, {})",
                    self.surface_codec(key),
                    self.surface_codec(value)
                ),
            ),
            Surface::Stream(item) => self.reference(&format!(
                "eagerStream({}, holdsObjects = {})",
                self.surface_codec(item),
                self.holds_objects(item),
            )),
            Surface::Outcome(..) => unreachable!("a method has its value and its error apart"),
        }
    }

    /// Bytes are packed, whatever they stand for.
    fn list_codec(&self, element: &'a Surface) -> String {
        self.container(&match element {
            Surface::Integer(Integer::U8) => {
                "byteEnums({ it.toUByte() }, { it.toByte() })".to_owned()
            }
            Surface::Plain(Type::Primitive(Primitive::Byte)) => {
                "byteEnums({ it }, { it })".to_owned()
            }
            Surface::Plain(ty) if self.scalar(ty) == Some(Primitive::Byte) => {
                format!(
                    "byteEnums({{ {}(it) }}, {{ it.value }})",
                    self.surface_name(element)
                )
            }
            _ if element.needs_box_as_element() => {
                format!(
                    "list({}.of({}))",
                    self.support("Boxes"),
                    self.surface_codec(element)
                )
            }
            _ => format!("list({})", self.surface_codec(element)),
        })
    }

    /// For a stream's item, which is a plain value or a list of them.
    fn holds_objects(&self, item: &Surface) -> bool {
        match item {
            Surface::Plain(ty) => self.plan.outliner.is_holder(ty),
            Surface::List(element, _) => self.holds_objects(element),
            _ => false,
        }
    }

    fn plain(&self, ty: &'a Type) -> Shape<'a> {
        self.shape_of(ty, Leaves::Required)
    }

    fn is_enum_class(&self, ty: &Type) -> bool {
        matches!(ty, Type::Declared(id) if self.plan.model[*id].role != Role::Aidl)
            && self.scalar(ty).is_some()
    }
}

fn integer_name(integer: Integer) -> &'static str {
    match integer {
        Integer::U8 => "UByte",
        Integer::I16 => "Short",
        Integer::U16 => "UShort",
        Integer::U32 => "UInt",
        Integer::Isize => "Long",
        _ => "ULong",
    }
}

/// The signed type with the same bits, through which it moves without being boxed.
fn unsigned(surface: &Surface) -> Option<&'static str> {
    match surface {
        Surface::Integer(Integer::U8) => Some("Byte"),
        Surface::Integer(Integer::U32) => Some("Int"),
        Surface::Integer(Integer::U64 | Integer::Usize) => Some("Long"),
        _ => None,
    }
}
