//! Decides which standard traits each parcelable and union derives.

use std::collections::HashSet;

use proc_macro2::TokenStream;
use quote::quote;

use super::names::identifier;
use super::unstructured::{COMPARABLE, HANDLE, OPAQUE, TEXT, Unstructured};
use crate::diagnostic::Diagnostic;
use crate::model::{Declaration, DeclarationId, Field, Kind, Model, Primitive, Type};
use crate::recursion::{self, FieldId, reachable};

/// Each trait, and the requests that turn it on. Those with none are derived wherever they can be.
const TRAITS: [(&str, &[&str]); 7] = [
    ("Clone", &[]),
    ("Copy", &["Copy"]),
    ("PartialEq", &[]),
    ("Eq", &["Eq", "Ord"]),
    ("PartialOrd", &["PartialOrd", "Ord"]),
    ("Ord", &["Ord"]),
    ("Hash", &["Hash"]),
];

pub(super) struct Derives {
    derived: HashSet<(DeclarationId, &'static str)>,
}

impl Derives {
    pub(super) fn new(
        model: &Model,
        unstructured: &Unstructured,
        boxed: &HashSet<FieldId>,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Self {
        let containers = recursion::containers(model);
        let mut contents = vec![Vec::new(); containers.len()];
        for (inner, _) in model.iter() {
            (containers[inner.0].iter()).for_each(|outer| contents[outer.0].push(inner));
        }
        let mut derived = HashSet::new();
        for (name, requests) in TRAITS {
            let blocks = |id, index, field: &Field| {
                !allows(model, unstructured, &field.ty.ty, name)
                    || (name == "Copy" && boxed.contains(&(id, index)))
            };
            let blocked = model.iter().filter(|(id, declaration)| {
                declaration
                    .fields()
                    .iter()
                    .enumerate()
                    .any(|(index, field)| blocks(*id, index, field))
            });
            let unable = reachable(blocked.map(|(id, _)| id), &containers);
            let asking = model.iter().filter(|(_, declaration)| {
                requests.is_empty()
                    || declaration
                        .derives
                        .iter()
                        .any(|request| requests.contains(&request.text.as_str()))
            });
            let wanted = reachable(asking.map(|(id, _)| id), &contents);
            derived.extend(wanted.difference(&unable).map(|&id| (id, name)));
            let holds_unable = |field: &Field| matches!(field.ty.ty.innermost(), Type::Declared(inner) if unable.contains(inner));
            diagnostics.extend(unable.iter().filter_map(|&id| {
                let is_obstacle =
                    |index, field: &Field| blocks(id, index, field) || holds_unable(field);
                refusal(&model[id], name, is_obstacle)
            }));
        }
        Self { derived }
    }

    /// The traits after `Debug`, each with a comma before it.
    pub(super) fn list(&self, id: DeclarationId) -> TokenStream {
        let names = TRAITS
            .iter()
            .filter(|(name, _)| self.derived.contains(&(id, name)))
            .map(|(name, _)| identifier(name));
        quote!(#(, #names)*)
    }
}

/// The error for a declaration that cannot have the trait `name`, if it asks for it.
fn refusal(
    declaration: &Declaration,
    name: &str,
    is_obstacle: impl Fn(usize, &Field) -> bool,
) -> Option<Diagnostic> {
    let request = declaration
        .derives
        .iter()
        .find(|request| request.text == name)?;
    let (_, obstacle) = declaration
        .fields()
        .iter()
        .enumerate()
        .find(|(index, field)| is_obstacle(*index, field))?;
    let error = Diagnostic::new(
        request.span,
        format!("`{}` cannot derive `{name}`", declaration.name.text),
    );
    Some(error.related(obstacle.ty.span, "this type does not have that trait"))
}

/// Whether `ty` has the trait `name`, supposing that every parcelable and union does.
fn allows(model: &Model, unstructured: &Unstructured, ty: &Type, name: &str) -> bool {
    let traits = match ty {
        Type::Primitive(Primitive::Float | Primitive::Double) => {
            return !matches!(name, "Eq" | "Ord" | "Hash");
        }
        Type::Primitive(_) => return true,
        Type::FixedArray(element, _) => return allows(model, unstructured, element, name),
        Type::Array(element) | Type::List(element) | Type::Map(element) => {
            return name != "Copy" && allows(model, unstructured, element, name);
        }
        Type::FileDescriptor | Type::Stream(_) => return false,
        Type::String => Some(TEXT),
        Type::Binder => Some(HANDLE),
        Type::CharSequence | Type::ParcelFileDescriptor | Type::ParcelableHolder => Some(OPAQUE),
        Type::RawList | Type::RawMap => Some(COMPARABLE),
        Type::Declared(id) => match model[*id].kind {
            Kind::Interface(_) | Kind::OpaqueInterface => Some(HANDLE),
            Kind::UnstructuredParcelable => {
                (unstructured.existing(*id)).map_or(Some(OPAQUE), |existing| existing.traits)
            }
            Kind::Parcelable(_) | Kind::Union(_) | Kind::Enum(_) => None,
        },
    };
    traits.is_none_or(|traits| traits.contains(&name))
}
