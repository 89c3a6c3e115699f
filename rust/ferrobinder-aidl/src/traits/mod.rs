//! The front end for Rust: traits with `#[interface]`, and the types with `Data` or `Exception`.
//!
//! They join the model as plain AIDL would declare them, and each value keeps its Rust meaning as a
//! [`Surface`](crate::surface::Surface). The Rust code for them comes from `ferrobinder-derive`.

mod attributes;
mod builtins;
mod cargo;
mod data;
mod defaults;
mod interfaces;
mod layout;
mod modules;
mod packages;
mod scope;
mod types;

use std::collections::{HashMap, HashSet};
use std::path::PathBuf;

use heck::ToLowerCamelCase;
use proc_macro2::Ident;
use syn::ext::IdentExt;
use syn::spanned::Spanned;

pub(crate) use self::builtins::sdk_classes;
pub(crate) use self::cargo::{directives, is_build_script, may_declare_interfaces, own_root};
pub(crate) use self::modules::Crates;
use self::modules::{Item, Syntax};
use self::scope::Target;
use crate::diagnostic::Diagnostic;
use crate::model::{
    Declaration, DeclarationId, Enum, Interface, Kind, Model, Name, Primitive, Role,
};
use crate::source::{FileId, Span};
use crate::syntax::qualify;

/// What the macros must be told, beside the model.
#[derive(Default)]
pub(crate) struct Findings {
    /// Each with the name of the item that has it, unless it is a whole file's.
    pub(crate) faults: Vec<(Option<String>, Diagnostic)>,
    /// Whether one is in an item whose macro is sure to raise it.
    pub(crate) is_fault_raised: bool,
    /// For each exception, how many of its sources cross as text.
    texts: Vec<(String, usize)>,
    /// Those that were read.
    pub(crate) files: HashSet<PathBuf>,
}

/// The Rust names of the model's types: their paths from `include_aidl!`, and the user's own paths.
pub(crate) struct AidlPaths {
    pub(crate) generated: Vec<(Vec<String>, DeclarationId)>,
    pub(crate) mapped: Vec<(String, DeclarationId)>,
}

type Lowered<T> = Result<T, Diagnostic>;

pub(crate) fn lower(mut crates: Crates, paths: &AidlPaths, model: &mut Model) -> Findings {
    crates.include_aidl(&paths.generated);
    crates.resolve_globs();
    let faults = crates.faults.drain(..).map(|fault| (None, fault)).collect();
    let mut lowering = Lowering {
        crates: &crates,
        mapped: (paths.mapped.iter())
            .filter_map(|(path, id)| Some((crates.resolve_text(path)?, *id)))
            .collect(),
        model,
        ids: Vec::new(),
        helpers: Vec::new(),
        findings: Findings {
            faults,
            is_fault_raised: false,
            texts: Vec::new(),
            files: crates.files.clone(),
        },
    };
    lowering.ids = crates
        .items
        .iter()
        .map(|item| lowering.declare(item))
        .collect();
    // A default may name an enum's variant, so those come first.
    let mut items = Vec::from_iter(crates.items.iter().zip(lowering.ids.clone()));
    items.sort_by_key(|(item, _)| !matches!(item.syntax, Syntax::Enum { .. }) || item.is_sealed());
    for (item, id) in items {
        id.into_iter().for_each(|id| lowering.define(item, id));
    }
    lowering.findings
}

struct Lowering<'a> {
    crates: &'a Crates,
    mapped: Vec<(Target, DeclarationId)>,
    model: &'a mut Model,
    /// For each item, unless it has no package.
    ids: Vec<Option<DeclarationId>>,
    helpers: Vec<(layout::Helper, DeclarationId)>,
    findings: Findings,
}

impl Lowering<'_> {
    /// Gives the item its name and its kind, so that others can use it before it has members.
    fn declare(&mut self, item: &Item) -> Option<DeclarationId> {
        let name = name(item.file, item.ident(), str::to_owned);
        let name = self.check(item, name)?;
        // One with a fault is declared all the same, so that its uses are no faults too.
        let package = packages::of(self.crates, item);
        let package = self.check(item, package).unwrap_or(Some(String::new()))?;
        let qualified_name = qualify(&package, &name.text);
        if let Some((_, other)) = self.model.find(&qualified_name) {
            let error =
                Diagnostic::new(name.span, format!("`{qualified_name}` has two definitions"))
                    .related(other.name.span, "the other is here")
                    .help("rename one of them, or give it another package");
            self.check::<()>(item, Err(error));
        }
        let (role, kind) = match &item.syntax {
            Syntax::Trait(_) => (
                Role::Item,
                Kind::Interface(Interface::empty(qualified_name)),
            ),
            Syntax::Struct(_) => (Role::Item, Kind::Parcelable(Vec::new())),
            Syntax::Enum {
                is_exception: true, ..
            } => (Role::Exception, Kind::Parcelable(Vec::new())),
            Syntax::Enum { .. } if item.is_sealed() => (Role::Sealed, Kind::Parcelable(Vec::new())),
            Syntax::Enum { .. } => {
                let (backing, enumerators) = (Primitive::Int, Vec::new());
                (
                    Role::Item,
                    Kind::Enum(Enum {
                        backing,
                        enumerators,
                    }),
                )
            }
        };
        let docs = attributes::docs(item.attributes());
        Some(self.model.add(Declaration {
            docs,
            ..Declaration::new(&package, name, role, kind)
        }))
    }

    fn define(&mut self, item: &Item, id: DeclarationId) {
        if let Some(parameter) = item.generics().params.first() {
            let message = "what crosses Binder cannot be generic";
            let error = Diagnostic::new(span(item.file, parameter), message);
            self.check::<()>(
                item,
                Err(error.help("name the types, and leave out lifetimes")),
            );
            return;
        }
        self.model.declarations[id.0].kind = match &item.syntax {
            Syntax::Trait(written) => Kind::Interface(self.interface(item, id, written)),
            Syntax::Struct(written) => {
                Kind::Parcelable(self.fields(item, id, &written.fields, |_| false))
            }
            Syntax::Enum { written, .. } if item.is_sealed() => {
                Kind::Parcelable(self.variants(item, id, written))
            }
            Syntax::Enum { written, .. } => Kind::Enum(self.enumeration(item, written)),
        };
    }

    /// Records a fault. What has one is left out, so that the rest is still checked.
    fn check<T>(&mut self, item: &Item, result: Lowered<T>) -> Option<T> {
        self.findings.is_fault_raised |= result.is_err() && self.crates.is_always_built(item);
        let owner = || Some(item.ident().unraw().to_string());
        result
            .map_err(|fault| self.findings.faults.push((owner(), fault)))
            .ok()
    }

    /// Two names may be one in Kotlin's case.
    fn check_unique<'n>(&mut self, item: &Item, names: impl IntoIterator<Item = &'n Name>) {
        let mut first_uses = HashMap::new();
        for name in names {
            if let Some(first) = first_uses.insert(&name.text, name.span) {
                let error = Diagnostic::new(
                    name.span,
                    format!("two names are both `{}` in Kotlin and AIDL", name.text),
                )
                .related(first, "the other is here")
                .help("rename one of them");
                self.check::<()>(item, Err(error));
            }
        }
    }
}

fn span(file: FileId, node: &impl Spanned) -> Span {
    Span::new(file, node.span().byte_range())
}

fn name(file: FileId, ident: &Ident, case: fn(&str) -> String) -> Lowered<Name> {
    let (text, span) = (case(&ident.unraw().to_string()), span(file, ident));
    let starts_well = text.starts_with(|first: char| first.is_ascii_alphabetic() || first == '_');
    match starts_well && text.is_ascii() {
        true => Ok(Name { text, span }),
        false => Err(
            Diagnostic::new(span, format!("`{ident}` cannot be a name in AIDL"))
                .help("use ASCII, with a letter before any digit"),
        ),
    }
}

/// That of a method, an argument or a field.
fn member_name(file: FileId, ident: &Ident) -> Lowered<Name> {
    name(file, ident, str::to_lower_camel_case)
}
