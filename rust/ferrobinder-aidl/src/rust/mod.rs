//! The Rust back end.
//!
//! [`Plan`] makes the decisions that need the whole model. Each emitter then turns one
//! declaration into tokens.

mod asynchronous;
mod derives;
mod docs;
mod enumeration;
mod file;
mod imports;
mod interface;
mod keep_rules;
mod layout;
mod method;
mod names;
mod parcelable;
mod proxy;
mod stub;
mod types;
mod union;
mod unstructured;
mod values;

use std::collections::BTreeMap;

use proc_macro2::{Ident, TokenStream};
use quote::quote;
use syn::ext::IdentExt;

use self::derives::Derives;
use self::layout::{Layout, ModuleId};
use self::names::identifier;
use self::types::RustType;
use self::unstructured::Unstructured;
use crate::diagnostic::Diagnostic;
use crate::model::{Declaration, DeclarationId, Kind, Model};
use crate::outline::Outliner;
use crate::recursion;

/// Holds no tokens, which cannot be shared between the threads that emit.
pub(crate) struct Plan<'a> {
    model: &'a Model,
    layout: Layout,
    /// For each declaration, the type of each field.
    field_types: Vec<Vec<RustType<'a>>>,
    /// For each declaration, the name of each enumerator.
    enumerator_names: Vec<Vec<String>>,
    derives: Derives,
    unstructured: Unstructured,
    outliner: Outliner<'a>,
}

impl<'a> Plan<'a> {
    /// `mapped_types` has the user's Rust type for some qualified names.
    pub(crate) fn new(
        model: &'a Model,
        mapped_types: &BTreeMap<String, String>,
        asynchronous: bool,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Self {
        let unstructured = Unstructured::new(model, mapped_types, diagnostics);
        let boxed = recursion::boxed_fields(model);
        let field_types: Vec<Vec<_>> = model
            .iter()
            .map(|(id, declaration)| {
                let fields = declaration.fields().iter().enumerate();
                fields
                    .map(|(index, field)| {
                        RustType::of_field(model, &field.ty, boxed.contains(&(id, index)))
                    })
                    .collect()
            })
            .collect();
        Self {
            model,
            layout: Layout::new(model, &unstructured, asynchronous),
            field_types,
            enumerator_names: model
                .declarations
                .iter()
                .map(enumeration::enumerator_names)
                .collect(),
            derives: Derives::new(model, &unstructured, &boxed, diagnostics),
            unstructured,
            outliner: Outliner::new(model),
        }
    }

    /// Each generated type, by its path from where the code is included.
    pub(crate) fn paths(&self) -> Vec<(Vec<String>, DeclarationId)> {
        let path = |id| self.layout.path(layout::ROOT, id).into_iter();
        let text = |id| path(id).map(|name| name.unraw().to_string()).collect();
        (self.layout.placed().map(|(id, _)| (text(id), id))).collect()
    }

    /// Only for a model in which no error was found.
    pub(crate) fn emit(&self) -> String {
        file::print(&self.layout, |module, id| {
            let emitter = Emitter {
                plan: self,
                module,
                id,
                declaration: &self.model[id],
                name: identifier(self.layout.name(id)),
            };
            emitter.declaration()
        })
    }
}

/// Writes the items of one declaration.
struct Emitter<'a> {
    plan: &'a Plan<'a>,
    module: ModuleId,
    id: DeclarationId,
    declaration: &'a Declaration,
    name: Ident,
}

impl Emitter<'_> {
    fn declaration(&self) -> TokenStream {
        match &self.declaration.kind {
            Kind::Interface(interface) => self.interface(interface),
            Kind::Parcelable(fields) => self.parcelable(fields),
            Kind::Union(fields) => self.union(fields),
            Kind::Enum(enumeration) => self.enumeration(enumeration),
            Kind::UnstructuredParcelable => self.opaque_parcelable(),
            Kind::OpaqueInterface => TokenStream::new(),
        }
    }

    fn declaration_docs(&self, keyword: &str) -> TokenStream {
        docs::attributes(
            &self.declaration.docs,
            keyword,
            &self.declaration.qualified_name,
        )
    }

    fn path_to(&self, id: DeclarationId) -> TokenStream {
        let segments = self.plan.layout.path(self.module, id);
        quote!(#(#segments)::*)
    }
}

fn ok(value: TokenStream) -> TokenStream {
    quote!(::std::result::Result::Ok(#value))
}

/// The body of a function that runs `steps`, each a `Result<()>`, until one fails.
fn sequence(steps: &[TokenStream]) -> TokenStream {
    match steps.split_last() {
        Some((last, earlier)) => quote!(#(#earlier?;)* #last),
        None => ok(quote!(())),
    }
}
