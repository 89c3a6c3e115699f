//! How a read error names a value, in either language.
//!
//! Where an option could admit a null, the name for that option follows in brackets. The runtime
//! shows it only when it refuses one.

use crate::model::{Argument, Declaration, Field, Method, Model, Type, TypeUse};

pub(crate) fn of_argument(model: &Model, method: &Method, argument: &Argument) -> String {
    let place = format!(
        "argument `{}` of `{}`",
        argument.name.text, method.name.text
    );
    with_full_name(place, model, &argument.ty)
}

pub(crate) fn of_result(model: &Model, method: &Method, result: &TypeUse) -> String {
    with_full_name(of_plain_result(&method.name.text), model, result)
}

/// For a method that the compiler adds, which no option can name.
pub(crate) fn of_plain_result(method: &str) -> String {
    format!("the result of `{method}`")
}

pub(crate) fn of_field(model: &Model, owner: &Declaration, field: &Field) -> String {
    let place = format!("field `{}.{}`", owner.name.text, field.name.text);
    with_full_name(place, model, &field.ty)
}

fn with_full_name(place: String, model: &Model, used: &TypeUse) -> String {
    let refuses_null = match used.ty {
        _ if used.surface.is_some() => false,
        Type::FileDescriptor | Type::ParcelableHolder => false,
        Type::Map(_) => !used.nullable_in_maps,
        _ => !used.nullable && !model.is_scalar(&used.ty),
    };
    match refuses_null {
        true => format!("{place} [{}]", used.full_name),
        false => place,
    }
}
