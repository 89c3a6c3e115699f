//! Which package an item is in.

use std::collections::BTreeSet;

use super::modules::{Crates, Item, Syntax};
use super::{Lowered, attributes, span};
use crate::diagnostic::Diagnostic;

/// A type that names none takes that of the nearest traits. `None` if there is no trait at all.
pub(super) fn of(crates: &Crates, item: &Item) -> Lowered<Option<String>> {
    let refuse = |message: &str| Diagnostic::new(span(item.file, item.ident()), message);
    match (written(item), &item.syntax) {
        (Some(package), _) if package.split('.').all(is_name) => return Ok(Some(package)),
        (Some(_), _) | (None, Syntax::Trait(_)) => {
            return Err(refuse("this needs a package")
                .help("write it as in `package = \"com.example.app\"`"));
        }
        (None, _) => {}
    }
    let traits = || {
        crates
            .items
            .iter()
            .filter(|it| matches!(it.syntax, Syntax::Trait(_)))
    };
    let under =
        |outer| traits().filter(move |it| crates.ancestry(it.module).any(|module| module == outer));
    let nearest = (crates.ancestry(item.module))
        .map(|outer| BTreeSet::from_iter(under(outer).filter_map(valid)))
        .find(|packages| !packages.is_empty());
    let mut packages = nearest.unwrap_or_else(|| traits().filter_map(valid).collect());
    match (packages.pop_first(), packages.pop_first()) {
        (Some(first), Some(second)) => {
            let error = refuse(&format!(
                "this could be in the package `{first}` or `{second}`"
            ));
            Err(error.help(format!(
                "choose one, as in `#[data(package = \"{first}\")]`"
            )))
        }
        (only, _) => Ok(only),
    }
}

fn written(item: &Item) -> Option<String> {
    let option = match item.syntax {
        // Under whatever name the macro was imported.
        Syntax::Trait(_) => (item.attributes().iter().flat_map(attributes::options))
            .find(|option| option.path().is_ident("package")),
        _ => attributes::data_option(item.attributes(), "package"),
    };
    attributes::text(&option?)
}

fn valid(item: &Item) -> Option<String> {
    written(item).filter(|package| package.split('.').all(is_name))
}

fn is_name(part: &str) -> bool {
    part.starts_with(|first: char| first.is_ascii_alphabetic() || first == '_')
        && (part.bytes()).all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
}
