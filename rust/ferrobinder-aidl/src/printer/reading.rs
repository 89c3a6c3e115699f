//! Reads back what was printed, so that it can be compared with today's Rust.

use std::collections::HashMap;
use std::iter::zip;

use super::{HEADER, HELPER_HEADER, PERMISSIONS};
use crate::diagnostic::Diagnostic;
use crate::model::{Kind, Model, Permissions, Role, TypeUse};
use crate::source::Sources;

/// Gives the printed declarations their Rust names again. Returns whether there are any.
pub(crate) fn adopt(model: &mut Model, sources: &Sources) -> bool {
    let unescape = |name: &mut String| {
        *name =
            Vec::from_iter(name.split('.').map(|it| it.strip_suffix('_').unwrap_or(it))).join(".")
    };
    let mut has_any = false;
    for declaration in &mut model.declarations {
        let text = &sources.file(declaration.name.span.file).text;
        let is_helper = text.starts_with(HELPER_HEADER);
        if !is_helper && !text.starts_with(HEADER) {
            continue;
        }
        has_any = true;
        // A helper is compared by its fields, wherever it is used.
        let role = if is_helper { Role::Helper } else { Role::Item };
        (declaration.role, declaration.is_source) = (role, !is_helper);
        unescape(&mut declaration.qualified_name);
        unescape(&mut declaration.name.text);
        match &mut declaration.kind {
            Kind::Interface(it) => it.methods.iter_mut().for_each(|method| {
                unescape(&mut method.name.text);
                method.permissions = (method.docs.rsplit_once(PERMISSIONS)).map(|(_, names)| {
                    Permissions::AllOf(names.trim().split(", ").map(String::from).collect())
                });
                (method.arguments.iter_mut()).for_each(|it| unescape(&mut it.name.text));
            }),
            Kind::Parcelable(fields) => {
                fields.iter_mut().for_each(|it| unescape(&mut it.name.text))
            }
            Kind::Enum(it) => it
                .enumerators
                .iter_mut()
                .for_each(|it| unescape(&mut it.name.text)),
            _ => {}
        }
    }
    has_any
}

/// The changes that AIDL's types do not show, such as from `i32` to `u32`.
pub(crate) fn changed_remarks(old: &Model, new: &Model, sources: &Sources) -> Vec<Diagnostic> {
    let mut breaks = Vec::new();
    let current: HashMap<_, _> = new
        .declarations
        .iter()
        .map(|it| (&it.qualified_name, it))
        .collect();
    for before in old
        .declarations
        .iter()
        .filter(|it| it.is_source && it.role != Role::Aidl)
    {
        let Some(after) = current.get(&before.qualified_name) else {
            continue;
        };
        for (was, is) in before.type_uses().zip(after.type_uses()) {
            if !has_same_remarks((old, was), (new, is), sources) {
                let error = Diagnostic::new(
                    is.span,
                    "an old peer would read this type's values differently",
                );
                breaks.push(
                    error
                        .related(was.span, "as it was")
                        .help("keep the type, and add a new field or method at the end"),
                );
            }
        }
    }
    breaks
}

fn has_same_remarks(
    (old, was): (&Model, &TypeUse),
    (new, is): (&Model, &TypeUse),
    sources: &Sources,
) -> bool {
    let mut fields = zip(old.helper_fields(&was.ty), new.helper_fields(&is.ty));
    (is.surface.as_ref()).is_none_or(|it| it.remark() == printed_remark(was, sources))
        && fields.all(|(was, is)| has_same_remarks((old, &was.ty), (new, &is.ty), sources))
}

fn printed_remark<'a>(used: &TypeUse, sources: &'a Sources) -> &'a str {
    let after = &sources.file(used.span.file).text[used.span.range().end..];
    let comment = after
        .trim_start()
        .strip_prefix("/*")
        .and_then(|rest| rest.split_once("*/"));
    comment.map_or("", |(remark, _)| remark.trim())
}
