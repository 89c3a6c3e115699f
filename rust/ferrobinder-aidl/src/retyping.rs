//! Options that change the type of a value without an edit to its file.

use std::collections::{BTreeSet, HashSet};

use crate::diagnostic::Diagnostic;
use crate::model::{Kind, Model, Type, TypeUse};
use crate::syntax::prefixes;

/// Which values may be null. It changes signatures, and nothing on the wire.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Nulls {
    /// Those with `@nullable`.
    #[default]
    Marked,
    /// Every object, as in Java: arguments, results, fields, elements and the values of maps.
    Java,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Retyping {
    pub(crate) nulls: Nulls,
    pub(crate) nullable: BTreeSet<String>,
    pub(crate) string16: BTreeSet<String>,
}

impl Retyping {
    /// Returns an error for each name that selects nothing.
    pub(crate) fn apply(&self, model: &mut Model) -> Vec<Diagnostic> {
        let enums: HashSet<_> = (model.iter())
            .filter(|(_, declaration)| matches!(declaration.kind, Kind::Enum(_)))
            .map(|(id, _)| id)
            .collect();
        let has_null = |ty: &Type| match ty {
            Type::Declared(id) => !enums.contains(id),
            Type::Primitive(_) | Type::FileDescriptor | Type::ParcelableHolder => false,
            _ => true,
        };
        let mut nullable = Selection::new(&self.nullable);
        let mut string16 = Selection::new(&self.string16);
        for used in model.type_uses_mut() {
            if has_null(&used.ty) && (nullable.covers(used) || self.nulls == Nulls::Java) {
                (used.nullable, used.nullable_in_maps) = (true, true);
            }
            used.is_string16 = has_strings(&used.ty) && string16.covers(used);
        }
        let null_errors = nullable.errors(model, "nullable", "nothing that can be null");
        let string_errors = string16.errors(model, "a `String16`", "no `String`");
        null_errors.chain(string_errors).collect()
    }
}

fn has_strings(ty: &Type) -> bool {
    match ty {
        Type::Stream(item) => has_strings(item),
        _ => matches!(ty, Type::Map(_)) || *ty.innermost() == Type::String,
    }
}

/// The names given to one option. Each selects all that lies under it.
struct Selection<'a> {
    names: &'a BTreeSet<String>,
    unused: BTreeSet<&'a str>,
}

impl<'a> Selection<'a> {
    fn new(names: &'a BTreeSet<String>) -> Self {
        let unused = names.iter().map(String::as_str).collect();
        Self { names, unused }
    }

    fn covers(&mut self, used: &TypeUse) -> bool {
        let mut is_covered = false;
        for name in prefixes(&used.full_name).filter(|name| self.names.contains(*name)) {
            self.unused.remove(name);
            is_covered = true;
        }
        is_covered
    }

    fn errors(self, model: &Model, goal: &str, lack: &str) -> impl Iterator<Item = Diagnostic> {
        self.unused.into_iter().map(move |name| {
            let refuse = |why| Diagnostic::unlocated(format!("cannot make `{name}` {goal}: {why}"));
            let known = all_names(model);
            if known.contains(name) {
                return refuse(format!("it names {lack}"));
            }
            let error = refuse("nothing has that name".to_owned());
            let ending = format!(".{name}");
            match known.iter().find(|known| known.ends_with(&ending)) {
                Some(full) => error.help(format!("give the full name, `{full}`")),
                None => error
                    .help(FORMS)
                    .suggest(name, known.iter().map(String::as_str)),
            }
        })
    }
}

const FORMS: &str = "name a package, a type, a field or a method in full; \
    an argument is `p.IFoo.method.argument`, and a result `p.IFoo.method.return`";

fn all_names(model: &Model) -> BTreeSet<String> {
    let mut names = BTreeSet::new();
    for declaration in &model.declarations {
        let owner = &declaration.qualified_name;
        let methods = declaration.methods().iter();
        names.extend(methods.map(|method| format!("{owner}.{}", method.name.text)));
        let values = declaration.type_uses().map(|used| &used.full_name);
        names.extend(
            values
                .chain([owner])
                .flat_map(|name| prefixes(name))
                .map(str::to_owned),
        );
    }
    names
}
