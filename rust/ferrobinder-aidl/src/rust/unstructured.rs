//! `parcelable Foo;` says nothing of its layout, so its Rust type comes from elsewhere.

use std::collections::{BTreeMap, HashMap, HashSet};

use proc_macro2::TokenStream;
use quote::quote;

use super::{Emitter, docs};
use crate::diagnostic::Diagnostic;
use crate::model::{DeclarationId, Kind, Model, Type};
use crate::sdk;
use crate::syntax::simple_name;

/// The traits, beyond `Debug`, that a Rust type has.
pub(super) type Traits = &'static [&'static str];

pub(super) const COMPARABLE: Traits = &["Clone", "PartialEq"];
pub(super) const OPAQUE: Traits = &["Clone", "PartialEq", "Eq"];
pub(super) const HANDLE: Traits = &["Clone", "PartialEq", "Eq", "Hash"];
pub(super) const TEXT: Traits = &["Clone", "PartialEq", "Eq", "PartialOrd", "Ord", "Hash"];

/// The classes that `ferrobinder` has under the same name: Android's in `android`.
const IN_CORE: [(&str, Traits); 8] = [
    ("android.content.ComponentName", TEXT),
    ("android.net.Uri", TEXT),
    ("android.os.Bundle", COMPARABLE),
    ("android.os.Message", COMPARABLE),
    ("android.os.Messenger", HANDLE),
    ("android.os.PersistableBundle", COMPARABLE),
    ("android.os.ResultReceiver", HANDLE),
    ("dev.ferrobinder.Blob", OPAQUE),
];

/// A Rust type that is not generated.
pub(super) struct Existing {
    path: String,
    /// `None` for the user's type, which only rustc can judge.
    pub(super) traits: Option<Traits>,
}

impl Existing {
    pub(super) fn path(&self) -> TokenStream {
        self.path.parse().expect("the path has been parsed before")
    }
}

/// Decides, for each unstructured parcelable, between an existing type and an opaque one.
pub(super) struct Unstructured {
    existing: HashMap<DeclarationId, Existing>,
    opaque: HashSet<DeclarationId>,
}

impl Unstructured {
    /// `mapped` has the user's Rust type for some qualified names.
    pub(super) fn new(
        model: &Model,
        mapped: &BTreeMap<String, String>,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Self {
        let by_name: HashMap<_, _> = model
            .iter()
            .filter(|(_, declaration)| matches!(declaration.kind, Kind::UnstructuredParcelable))
            .map(|(id, declaration)| (declaration.qualified_name.as_str(), id))
            .collect();
        let mut existing = HashMap::new();
        for (class, traits) in IN_CORE {
            let module = if class.starts_with("android.") {
                "android::"
            } else {
                ""
            };
            let path = format!("::ferrobinder::{module}{}", simple_name(class));
            let traits = Some(traits);
            existing.extend(
                by_name
                    .get(class)
                    .map(|&id| (id, Existing { path, traits })),
            );
        }
        for (name, rust_type) in mapped {
            match map(&by_name, name, rust_type) {
                Ok((id, path)) => existing.extend([(id, Existing { path, traits: None })]),
                Err(error) => diagnostics.push(error),
            }
        }
        // A list such as the SDK's has hundreds that nothing uses.
        let used: HashSet<_> = (model.declarations.iter())
            .flat_map(|declaration| declaration.type_uses())
            .filter_map(|used| match used.ty.innermost() {
                Type::Declared(id) => Some(*id),
                _ => None,
            })
            .collect();
        let opaque = (by_name.into_values())
            .filter(|id| model[*id].qualified_name != sdk::STREAM)
            .filter(|id| !existing.contains_key(id) && (model[*id].is_source || used.contains(id)))
            .collect();
        Self { existing, opaque }
    }

    pub(super) fn existing(&self, id: DeclarationId) -> Option<&Existing> {
        self.existing.get(&id)
    }

    pub(super) fn is_opaque(&self, id: DeclarationId) -> bool {
        self.opaque.contains(&id)
    }
}

fn map(
    by_name: &HashMap<&str, DeclarationId>,
    name: &str,
    rust_type: &str,
) -> Result<(DeclarationId, String), Diagnostic> {
    let refuse =
        |why: &str| Diagnostic::unlocated(format!("cannot map `{name}` to `{rust_type}`: {why}"));
    let id = by_name.get(name).ok_or_else(|| {
        refuse("no such parcelable is declared without a body")
            .help("give the full name of a `parcelable Foo;` that the sources declare or import")
            .suggest(name, by_name.keys().copied())
    })?;
    syn::parse_str::<syn::TypePath>(rust_type).map_err(|_| {
        refuse("that is not the path of a Rust type").help("write it as in `crate::model::Foo`")
    })?;
    Ok((*id, rust_type.to_owned()))
}

impl Emitter<'_> {
    pub(super) fn opaque_parcelable(&self) -> TokenStream {
        let (name, class) = (&self.name, &self.declaration.java_class);
        let docs = self.declaration_docs("parcelable");
        let note = docs::line_attribute(
            "Opaque: Java's own class reads it, so it can arrive only where there is a JVM.",
        );
        let wire = self.impl_parcelable(
            quote!(::ferrobinder::__generated::write_opaque(parcel, &self.0)),
            quote!(::ferrobinder::__generated::read_opaque(reader, #class).map(Self)),
        );
        quote! {
            #docs
            ///
            #note
            #[derive(Clone, Debug, PartialEq, Eq)]
            pub struct #name(::ferrobinder::android::JavaParcelable);

            #wire
        }
    }
}
