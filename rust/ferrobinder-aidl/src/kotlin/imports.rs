//! How one file names the classes that it uses.
//!
//! A member or a nested type can hide any name, even the start of a qualified one. So each class is
//! imported, under an alias if the file has another use for its name.

use std::cell::RefCell;
use std::collections::{BTreeMap, HashSet};

use super::code::lines;
use super::names::{Namespace, OWN_CLASSES, OWN_CONSTANTS, OWN_VARIABLES, quoted_path};
use super::{Plan, package_of};
use crate::model::{DeclarationId, Kind, Role};

pub(super) struct Imports {
    package: String,
    namespace: RefCell<Namespace>,
    /// The name in this file, by qualified name.
    chosen: RefCell<BTreeMap<String, String>>,
}

impl Imports {
    pub(super) fn new(plan: &Plan<'_>, top: DeclarationId) -> Self {
        let own = format!("{OWN_CLASSES} {OWN_CONSTANTS} {OWN_VARIABLES} it value other");
        let own = match plan.model[top].role {
            Role::Aidl => own,
            _ => format!("{own} failure message"),
        };
        let mut namespace = Namespace::new(&own);
        reserve_members(plan, top, &mut namespace);
        let imports = Self {
            package: package_of(&plan.model[top]),
            namespace: namespace.into(),
            chosen: RefCell::default(),
        };
        // The file's own class has the first claim on its name.
        imports.name(&format!("{}.{}", imports.package, plan.names[top.0].own));
        imports
    }

    pub(super) fn name(&self, qualified_name: &str) -> String {
        let mut chosen = self.chosen.borrow_mut();
        let claim = || {
            let simple = split(qualified_name).1.trim_matches('`');
            self.namespace.borrow_mut().claim(simple)
        };
        let entry = chosen.entry(qualified_name.to_owned());
        entry.or_insert_with(claim).clone()
    }

    pub(super) fn has(&self, qualified_name: &str) -> bool {
        self.chosen.borrow().contains_key(qualified_name)
    }

    /// Those of the `generated` classes that are in this package hide Kotlin's own.
    pub(super) fn lines(&self, generated: &HashSet<String>) -> String {
        lines(self.chosen.borrow().iter().map(|(qualified_name, name)| {
            let (package, simple) = split(qualified_name);
            let is_implicit = matches!(package, "kotlin" | "kotlin.collections" | "kotlin.jvm")
                && !generated.contains(&format!("{}.{simple}", self.package));
            let path = quoted_path(qualified_name);
            if name != simple {
                format!("import {path} as {name}")
            } else if is_implicit || package == self.package {
                String::new()
            } else {
                format!("import {path}")
            }
        }))
    }
}

fn split(qualified_name: &str) -> (&str, &str) {
    (qualified_name.rsplit_once('.')).unwrap_or(("", qualified_name))
}

fn reserve_members(plan: &Plan<'_>, id: DeclarationId, namespace: &mut Namespace) {
    let names = &plan.names[id.0];
    for name in (names.members.iter().chain(&names.constants)).chain(&names.unknown) {
        namespace.reserve(name);
    }
    if let Kind::Interface(interface) = &plan.model[id].kind {
        for argument in interface.methods.iter().flat_map(|found| &found.arguments) {
            namespace.reserve(&argument.name.text);
        }
    }
    for &child in &plan.children[id.0] {
        namespace.reserve(&plan.names[child.0].own);
        reserve_members(plan, child, namespace);
    }
}
