//! The mistakes that a type's spelling shows. rustc finds the others, with less to say of each.

use proc_macro2::TokenStream;
use quote::quote_spanned;
use syn::spanned::Spanned;
use syn::{Attribute, Error, GenericArgument, Generics, PathArguments, Result, Type};

use crate::all;

const CALLBACK: &str =
    "make it a trait with `#[ferrobinder::interface]`, and use `Strong<FooClient>`";

/// `<T as Wire>`, placed so that an error about it is at the type, and the same wherever it is used.
pub(crate) fn as_trait(ty: &Type, name: &str) -> TokenStream {
    let name = proc_macro2::Ident::new(name, ty.span());
    quote_spanned!(ty.span()=> <#ty as ::ferrobinder::__generated::wire::#name>)
}

/// For a type that owns its value.
pub(crate) fn check(ty: &Type) -> Result<()> {
    let (what, advice) = match ty {
        Type::Group(group) => return check(&group.elem),
        Type::Paren(paren) => return check(&paren.elem),
        Type::Array(array) => return check(&array.elem),
        Type::Tuple(tuple) if !tuple.elems.is_empty() => (
            "a tuple",
            "use a struct with `#[derive(ferrobinder::Data)]`",
        ),
        Type::Reference(_) => (
            "this reference",
            "only a whole argument may borrow, so use an owned type such as `String` or `Vec`",
        ),
        Type::Slice(_) => ("a slice", "use a `Vec`"),
        Type::Ptr(_) => ("a pointer", "send the value itself"),
        Type::ImplTrait(_) => (
            "`impl Trait`",
            "name the type; for an iterator, use `Stream`",
        ),
        Type::TraitObject(_) => ("a trait object", CALLBACK),
        Type::FnPtr(_) => ("a function", CALLBACK),
        Type::Path(path) => return check_path(ty, &path.path),
        _ => return Ok(()),
    };
    Err(refusal(ty, what, advice))
}

/// Only names that nobody would give a type of their own.
fn check_path(ty: &Type, path: &syn::Path) -> Result<()> {
    let Some(last) = path.segments.last() else {
        return Ok(());
    };
    let arguments = type_arguments(&last.arguments);
    let name = last.ident.to_string();
    let advice = match (name.as_str(), arguments.is_empty()) {
        ("char", _) => "Kotlin's `Char` is too small for it, so use `String`",
        ("str" | "PathBuf" | "OsString" | "OsStr" | "CString" | "CStr", _) => "use `String`",
        ("OwnedFd" | "BorrowedFd" | "RawFd", _) => "use `ferrobinder::ParcelFileDescriptor`",
        ("VecDeque" | "LinkedList" | "BinaryHeap", false) => "use `Vec`",
        ("Arc" | "Rc" | "Cow" | "Mutex" | "RwLock" | "RefCell", false) => {
            "use the value itself, which the peer gets a copy of"
        }
        ("Strong", false) => return Ok(()),
        _ => return all(arguments.into_iter().map(check)).map(drop),
    };
    Err(refusal(ty, &format!("`{name}`"), advice))
}

fn type_arguments(arguments: &PathArguments) -> Vec<&Type> {
    let PathArguments::AngleBracketed(list) = arguments else {
        return Vec::new();
    };
    let types = list.args.iter().filter_map(|argument| match argument {
        GenericArgument::Type(ty) => Some(ty),
        _ => None,
    });
    types.collect()
}

pub(crate) fn inside_option(ty: &Type) -> Option<&Type> {
    let Type::Path(path) = ty else { return None };
    let last = path
        .path
        .segments
        .last()
        .filter(|it| it.ident == "Option")?;
    type_arguments(&last.arguments).pop().map(ungrouped)
}

pub(crate) fn ungrouped(ty: &Type) -> &Type {
    match ty {
        Type::Group(group) => ungrouped(&group.elem),
        Type::Paren(paren) => ungrouped(&paren.elem),
        _ => ty,
    }
}

fn refusal(ty: &Type, what: &str, advice: &str) -> Error {
    Error::new_spanned(ty, format!("{what} cannot cross Binder; {advice}"))
}

pub(crate) fn refuse_generics(generics: &Generics) -> Result<()> {
    match generics.params.is_empty() {
        true => Ok(()),
        false => Err(Error::new_spanned(
            generics,
            "what crosses Binder cannot be generic; name the types, and leave out lifetimes",
        )),
    }
}

/// For a method, a field or a variant.
pub(crate) fn refuse_cfg(attributes: &[Attribute]) -> Result<()> {
    match attributes.iter().find(|it| it.path().is_ident("cfg")) {
        None => Ok(()),
        Some(cfg) => Err(Error::new_spanned(
            cfg,
            "`cfg` would move what follows on the wire; keep this in every build",
        )),
    }
}
