//! Reading Rust's attributes. The macros explain one that is misspelled.

use syn::punctuated::Punctuated;
use syn::{Attribute, Expr, ExprLit, Lit, Meta, Path, Token};

use super::{Lowered, span};
use crate::diagnostic::Diagnostic;
use crate::source::FileId;

pub(super) fn find<'a>(attributes: &'a [Attribute], name: &str) -> Option<&'a Attribute> {
    attributes.iter().find(|it| it.path().is_ident(name))
}

/// What is in the parentheses.
pub(super) fn options(attribute: &Attribute) -> Vec<Meta> {
    let parsed = attribute.parse_args_with(Punctuated::<Meta, Token![,]>::parse_terminated);
    parsed.into_iter().flatten().collect()
}

/// The option `key` of any `#[data(..)]`.
pub(super) fn data_option(attributes: &[Attribute], key: &str) -> Option<Meta> {
    let ours = attributes.iter().filter(|it| it.path().is_ident("data"));
    ours.flat_map(options).find(|it| it.path().is_ident(key))
}

/// The string of `key = "text"`.
pub(super) fn text(option: &Meta) -> Option<String> {
    match &option.require_name_value().ok()?.value {
        Expr::Lit(ExprLit {
            lit: Lit::Str(text),
            ..
        }) => Some(text.value()),
        _ => None,
    }
}

/// The paths of the item's attributes, and of its derives.
pub(super) fn macros(attributes: &[Attribute]) -> Vec<Path> {
    let paths = attributes
        .iter()
        .flat_map(|attribute| match attribute.path().is_ident("derive") {
            true => Vec::from_iter(options(attribute).iter().map(|it| it.path().clone())),
            false => vec![attribute.path().clone()],
        });
    paths.collect()
}

/// The doc comment, which is Markdown.
pub(super) fn docs(attributes: &[Attribute]) -> String {
    let comments = attributes.iter().filter(|it| it.path().is_ident("doc"));
    let joined = Vec::from_iter(comments.filter_map(|it| text(&it.meta))).join("\n");
    let lines = joined
        .lines()
        .map(|line| line.strip_prefix(' ').unwrap_or(line).trim_end());
    Vec::from_iter(lines).join("\n").trim().to_owned()
}

/// Other conditions are not evaluated: Kotlin is generated on a desktop, for a library on Android.
pub(super) fn is_only_for_tests(attributes: &[Attribute]) -> bool {
    fn needs_test(condition: &Meta) -> bool {
        let parts = |list: &syn::MetaList| {
            list.parse_args_with(Punctuated::<Meta, Token![,]>::parse_terminated)
        };
        match condition {
            Meta::List(list) if list.path.is_ident("all") => {
                parts(list).is_ok_and(|it| it.iter().any(needs_test))
            }
            other => other.path().is_ident("test"),
        }
    }
    let conditions = attributes.iter().filter(|it| it.path().is_ident("cfg"));
    conditions.flat_map(options).any(|it| needs_test(&it))
}

pub(super) fn has_cfg(attributes: &[Attribute]) -> bool {
    find(attributes, "cfg").is_some()
}

/// For a method, an argument, a field or a variant.
pub(super) fn refuse_cfg(file: FileId, attributes: &[Attribute]) -> Lowered<()> {
    find(attributes, "cfg").map_or(Ok(()), |cfg| {
        Err(
            Diagnostic::new(span(file, cfg), "`cfg` would move what follows on the wire")
                .help("keep this in every build"),
        )
    })
}
