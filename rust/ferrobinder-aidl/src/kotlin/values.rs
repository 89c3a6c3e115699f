//! Constants, and the values that fields start with.

use super::Emitter;
use super::code::{char_literal, commas, kdoc, paragraphs, string_literal};
use super::types::{Leaves, Shape, primitive_element, primitive_name};
use crate::model::{Field, Kind, Primitive, Type, Value};

impl<'a> Emitter<'a> {
    /// The declaration's constants, as members of its companion.
    pub(super) fn constants(&self) -> String {
        let constants = self.aidl().constants.iter().zip(&self.names().constants);
        paragraphs(constants.map(|(constant, name)| {
            let shape = self.shape_of(&constant.ty, Leaves::Required);
            let keyword = match constant.ty {
                Type::Declared(_) => "val",
                _ => "const val",
            };
            let (ty, value) = (self.type_name(shape), self.value(&constant.value, shape));
            let docs = kdoc(&constant.docs);
            format!("{docs}public {keyword} {name}: {ty} = {value}")
        }))
    }

    pub(super) fn initial_value(&self, field: &Field, shape: Shape<'a>) -> String {
        match &field.default {
            Some(value) => self.value(value, shape),
            None => self.default_value(shape),
        }
    }

    pub(super) fn default_value(&self, shape: Shape<'a>) -> String {
        match (shape.ty, primitive_element(shape.ty)) {
            _ if shape.is_nullable => "null".to_owned(),
            (Type::Primitive(primitive), _) => zero(*primitive).to_owned(),
            (Type::String | Type::CharSequence, _) => string_literal(""),
            (Type::FixedArray(_, size), Some(element)) => {
                format!("{}({size})", self.array_class(element))
            }
            (_, Some(element)) => format!("{}(0)", self.array_class(element)),
            (Type::FixedArray(_, size), None) => {
                let element = self.default_value(self.element(shape));
                let list = self.builtin("collections.List");
                format!("{list}({size}) {{ {element} }}")
            }
            (Type::Array(_) | Type::List(_) | Type::RawList, None) => {
                self.builtin("collections.emptyList") + "()"
            }
            (Type::Map(_) | Type::RawMap, _) => self.builtin("collections.emptyMap") + "()",
            (Type::Declared(id), _) => {
                let path = self.path_to(*id);
                match self.kind(*id) {
                    Kind::Enum(enumeration) => format!("{path}({})", zero(enumeration.backing)),
                    Kind::Union(_) => format!("{path}.{}()", self.plan.names[id.0].members[0]),
                    _ => format!("{path}()"),
                }
            }
            (other, _) => unreachable!("{other:?} has no default, so it is nullable"),
        }
    }

    pub(super) fn value(&self, value: &Value, shape: Shape<'a>) -> String {
        match (value, self.scalar(shape.ty)) {
            (Value::Array(items), _) => {
                let function = match primitive_element(shape.ty) {
                    Some(element) => primitive_name(element).to_lowercase() + "ArrayOf",
                    None => "collections.listOf".to_owned(),
                };
                let items = (items.iter()).map(|item| self.value(item, self.element(shape)));
                format!("{}({})", self.builtin(&function), commas(items))
            }
            (Value::Boolean(value), _) => value.to_string(),
            (Value::Integer(value), backing) => integer(*value, backing == Some(Primitive::Long)),
            // `Debug` gives the shortest digits that read back exactly.
            (Value::Float(value), Some(Primitive::Float)) => format!("{:?}f", *value as f32),
            (Value::Float(value), _) => format!("{value:?}"),
            (Value::Char(unit), _) => char_literal(*unit),
            (Value::String(text), _) => string_literal(text),
            (Value::Enumerator(id, index), _) => {
                let enumerator = &self.plan.names[id.0].members[*index];
                format!("{}.{enumerator}", self.path_to(*id))
            }
        }
    }
}

pub(super) fn integer(value: i64, is_long: bool) -> String {
    match value {
        // Kotlin has no literal for it.
        i64::MIN => format!("{}L - 1", i64::MIN + 1),
        _ if is_long => format!("{value}L"),
        _ => value.to_string(),
    }
}

fn zero(primitive: Primitive) -> &'static str {
    match primitive {
        Primitive::Boolean => "false",
        Primitive::Char => r"'\u0000'",
        Primitive::Byte | Primitive::Int => "0",
        Primitive::Long => "0L",
        Primitive::Float => "0f",
        Primitive::Double => "0.0",
    }
}
