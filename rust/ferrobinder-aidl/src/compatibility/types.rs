//! Types and values of two models, whose ids mean nothing to each other.

use super::Comparison;
use crate::model::{Field, Kind, Model, Type, TypeUse, Value};

impl Comparison<'_> {
    /// Compares the types of one field, argument or result.
    pub(super) fn value(&mut self, what: &str, old: &TypeUse, new: &TypeUse, help: &str) {
        let spans = (old.span, new.span);
        let (was, is) = (spelling(self.old, &old.ty), spelling(self.new, &new.ty));
        if was != is {
            self.changed(
                spans,
                format!("{what} was `{was}`, and is now `{is}`"),
                help,
            );
        } else if new.surface.is_some() && old.nullable != new.nullable {
            let now = if new.nullable { "now" } else { "no longer" };
            self.changed(spans, format!("{what} is {now} an `Option`"), help);
        } else if old.nullable && !new.nullable {
            let help = "an old peer may send null, so keep `@nullable`";
            self.changed(spans, format!("{what} can no longer be null"), help);
        }
    }
}

/// The type as AIDL, with full names.
pub(super) fn spelling(model: &Model, ty: &Type) -> String {
    match ty {
        Type::Primitive(primitive) => format!("{primitive:?}").to_lowercase(),
        Type::Binder => "IBinder".to_owned(),
        Type::RawList => "List".to_owned(),
        Type::RawMap => "Map".to_owned(),
        Type::List(element) => format!("List<{}>", spelling(model, element)),
        Type::Stream(item) => format!("Stream<{}>", spelling(model, item)),
        Type::Map(value) => format!("Map<String, {}>", spelling(model, value)),
        Type::Array(element) => spelling(model, element) + "[]",
        Type::FixedArray(..) => {
            let (mut element, mut sizes) = (ty, String::new());
            while let Type::FixedArray(inner, size) = element {
                sizes += &format!("[{size}]");
                element = inner;
            }
            spelling(model, element) + &sizes
        }
        Type::Declared(id) => match model.helper_fields(ty) {
            [] => model[*id].qualified_name.clone(),
            // Its name depends on what else the package has.
            fields => {
                let fields = fields.iter().map(|Field { name, ty, .. }| {
                    let null = if ty.nullable { "@nullable " } else { "" };
                    format!("{null}{} {}", spelling(model, &ty.ty), name.text)
                });
                format!("({})", Vec::from_iter(fields).join(", "))
            }
        },
        Type::String
        | Type::CharSequence
        | Type::FileDescriptor
        | Type::ParcelFileDescriptor
        | Type::ParcelableHolder => format!("{ty:?}"),
    }
}

pub(super) fn same_value(old: &Model, was: &Value, new: &Model, is: &Value) -> bool {
    numbered(old, was) == numbered(new, is)
}

pub(super) fn is_zero(model: &Model, value: &Value) -> bool {
    matches!(
        numbered(model, value),
        Value::Boolean(false) | Value::Integer(0) | Value::Float(0.0) | Value::Char(0)
    )
}

/// The value with numbers in place of enumerators.
fn numbered(model: &Model, value: &Value) -> Value {
    match value {
        Value::Array(items) => {
            Value::Array(items.iter().map(|item| numbered(model, item)).collect())
        }
        Value::Enumerator(id, index) => match &model[*id].kind {
            Kind::Enum(enumeration) => Value::Integer(enumeration.enumerators[*index].value),
            _ => unreachable!("only an enum has enumerators"),
        },
        other => other.clone(),
    }
}
