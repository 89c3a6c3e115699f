//! The table of declared types, and the rules for finding one by name.

use std::collections::{HashMap, HashSet};
use std::ops::Index;

use super::types::{builtin, builtin_names};
use crate::diagnostic::{Diagnostic, MAX_SHOWN};
use crate::loader::Unit;
use crate::model::DeclarationId;
use crate::sdk;
use crate::source::{FileId, Span};
use crate::syntax::{self, Name, prefixes, qualify, simple_name};

const INCLUDE_HINT: &str = "add its folder with `-I`, or with `Builder::include` in a build script";

pub(super) struct Symbol<'a> {
    pub(super) syntax: &'a syntax::Declaration,
    pub(super) unit: &'a Unit,
    pub(super) qualified_name: String,
    /// Where in that name the package has ended.
    class_start: usize,
    pub(super) parent: Option<DeclarationId>,
    /// The positions of its constants or enumerators.
    pub(super) values: HashMap<&'a str, usize>,
}

impl Symbol<'_> {
    /// Splits the qualified name after its package.
    pub(super) fn package_and_class(&self) -> (&str, &str) {
        let (name, start) = (&self.qualified_name, self.class_start);
        (&name[..start.saturating_sub(1)], &name[start..])
    }
}

/// How much of a top-level type's own name belongs to its package.
fn package_length(syntax: &syntax::Declaration) -> usize {
    let name = &syntax.name.text;
    let mut length = 0;
    // In `parcelable android.app.Notification.Action;` only the capital shows where that ends.
    while (syntax.body.is_some() || !name[length..].starts_with(char::is_uppercase))
        && let Some(dot) = name[length..].find('.')
    {
        length += dot + 1;
    }
    length
}

#[derive(Default)]
pub(super) struct Symbols<'a> {
    symbols: Vec<Symbol<'a>>,
    by_qualified_name: HashMap<String, DeclarationId>,
    /// Types listed as in the SDK's framework.aidl, which need no import.
    predeclared: HashMap<&'a str, Vec<DeclarationId>>,
    imports: HashMap<(FileId, &'a str), &'a Name>,
    /// What can be imported though it is no type here: a file, and the `Outer` of
    /// `parcelable Outer.Inner;`.
    outer_names: HashSet<String>,
}

impl<'a> Index<DeclarationId> for Symbols<'a> {
    type Output = Symbol<'a>;

    fn index(&self, id: DeclarationId) -> &Symbol<'a> {
        &self.symbols[id.0]
    }
}

impl<'a> Symbols<'a> {
    pub(super) fn collect(units: &'a [Unit], diagnostics: &mut Vec<Diagnostic>) -> Self {
        let mut top_level: Vec<_> = units
            .iter()
            .flat_map(|unit| {
                unit.document
                    .declarations
                    .iter()
                    .map(move |syntax| (unit, syntax))
            })
            .collect();
        // Definitions come first, so that they win over preprocessed and bare ones. Sorting by name
        // makes the output independent of how files are named and ordered.
        top_level.sort_by_key(|(unit, syntax)| {
            (
                syntax.body.is_none(),
                unit.document.is_preprocessed,
                &unit.document.package,
                &syntax.name.text,
            )
        });
        let mut symbols = Self::default();
        for (unit, syntax) in top_level {
            symbols.declare(unit, syntax, None, diagnostics);
        }
        let files = units
            .iter()
            .map(|unit| qualify(&unit.document.package, &unit.stem));
        symbols.outer_names.extend(files);
        for import in units.iter().flat_map(|unit| &unit.document.imports) {
            symbols.import(import, diagnostics);
        }
        symbols
    }

    pub(super) fn ids(&self) -> impl Iterator<Item = DeclarationId> + use<> {
        (0..self.symbols.len()).map(DeclarationId)
    }

    fn declare(
        &mut self,
        unit: &'a Unit,
        syntax: &'a syntax::Declaration,
        parent: Option<DeclarationId>,
        diagnostics: &mut Vec<Diagnostic>,
    ) {
        let outer = parent.map_or(&unit.document.package, |parent| {
            &self[parent].qualified_name
        });
        let qualified_name = qualify(outer, &syntax.name.text);
        if let Some(&first) = self.by_qualified_name.get(&qualified_name) {
            let first = self[first].syntax;
            let is_copy = first.fingerprint == syntax.fingerprint
                && first.name.span.file != syntax.name.span.file;
            if syntax.body.is_some() && !is_copy && !unit.document.is_preprocessed {
                let error = Diagnostic::new(
                    syntax.name.span,
                    format!("`{qualified_name}` has two definitions"),
                );
                diagnostics.push(
                    error
                        .related(first.name.span, "the other is here")
                        .help("remove or rename one of them"),
                );
            }
            return;
        }
        let id = DeclarationId(self.symbols.len());
        let own_start = qualified_name.len() - syntax.name.text.len();
        let class_start = parent.map_or_else(
            || own_start + package_length(syntax),
            |parent| self[parent].class_start,
        );
        if outer.is_empty() && syntax.name.text.contains('.') {
            self.predeclared
                .entry(simple_name(&syntax.name.text))
                .or_default()
                .push(id);
        }
        let value_names = syntax.body.iter().flat_map(|body| {
            let constants = body.constants.iter().map(|constant| &constant.name);
            constants.chain(body.enumerators.iter().map(|enumerator| &enumerator.name))
        });
        let values = value_names
            .map(|name| name.text.as_str())
            .zip(0..)
            .collect();
        let outer_classes = prefixes(&qualified_name).filter(|name| {
            (class_start.max(own_start) + 1..qualified_name.len()).contains(&name.len())
        });
        self.outer_names.extend(outer_classes.map(str::to_owned));
        self.by_qualified_name.insert(qualified_name.clone(), id);
        self.symbols.push(Symbol {
            syntax,
            unit,
            qualified_name,
            class_start,
            parent,
            values,
        });
        for nested in syntax.body.iter().flat_map(|body| &body.nested) {
            self.declare(unit, nested, Some(id), diagnostics);
        }
    }

    fn import(&mut self, import: &'a Name, diagnostics: &mut Vec<Diagnostic>) {
        let name = simple_name(&import.text);
        let first = *self
            .imports
            .entry((import.span.file, name))
            .or_insert(import);
        if first.text != import.text {
            let error = Diagnostic::new(import.span, format!("two imports are named `{name}`"));
            diagnostics.push(
                error
                    .related(first.span, "the other is here")
                    .help("remove one, and write that type's full name where it is used"),
            );
        }
        // Google's build finds these in the SDK, so one that nothing uses must not be an error.
        let is_platform = import.text.starts_with("android.") || import.text.starts_with("java.");
        let is_found = self.is_known(import) || self.outer_names.contains(&import.text);
        if !is_platform && !is_found && diagnostics.len() <= MAX_SHOWN {
            diagnostics.push(self.missing_import(import));
        }
    }

    fn is_known(&self, import: &Name) -> bool {
        self.by_qualified_name.contains_key(&import.text) || builtin(&import.text).is_some()
    }

    /// The qualified names that an error may suggest.
    fn candidates(&self) -> impl Iterator<Item = &str> + Clone {
        let declared = self.symbols.iter().map(|symbol| &symbol.qualified_name);
        let known = declared.chain(sdk::CLASSES.iter()).map(String::as_str);
        known.chain([sdk::STREAM])
    }

    fn missing_import(&self, import: &Name) -> Diagnostic {
        let (package, name) = import.text.rsplit_once('.').unwrap_or(("", &import.text));
        let near = self.candidates().filter(|known| {
            let (known_package, known_name) = known.rsplit_once('.').unwrap_or(("", known));
            known_name == name
                || (known_package == package
                    && strsim::osa_distance(known_name, name) <= name.len() / 4)
        });
        Diagnostic::new(
            import.span,
            format!("cannot find the imported type `{}`", import.text),
        )
        .help(INCLUDE_HINT)
        .suggest(&import.text, near)
    }

    pub(super) fn import_for(&self, scope: DeclarationId, name: &str) -> Option<&'a Name> {
        let first = name.split('.').next().unwrap_or(name);
        self.imports
            .get(&(self[scope].syntax.name.span.file, first))
            .copied()
    }

    /// `scope` and the types around it, innermost first.
    pub(super) fn enclosing(&self, scope: DeclarationId) -> impl Iterator<Item = DeclarationId> {
        std::iter::successors(Some(scope), |&id| self[id].parent)
    }

    /// Looks in the enclosing types, then the imports, then the package, then everywhere.
    pub(super) fn find(&self, scope: DeclarationId, name: &str) -> Option<DeclarationId> {
        let inside = |outer: &str| self.by_qualified_name.get(&qualify(outer, name)).copied();
        if let Some(nested) = self
            .enclosing(scope)
            .find_map(|id| inside(&self[id].qualified_name))
        {
            return Some(nested);
        }
        if let Some(import) = self.import_for(scope, name) {
            return inside(import.text.rsplit_once('.').map_or("", |(outer, _)| outer));
        }
        inside(&self[scope].unit.document.package)
            .or_else(|| inside(""))
            .or_else(|| self.find_predeclared(name))
    }

    /// Of several classes with one name, the least nested is meant. A tie needs an import.
    fn find_predeclared(&self, name: &str) -> Option<DeclarationId> {
        let candidates = self.predeclared.get(name)?.iter().copied();
        let depth = |id: &DeclarationId| self[*id].qualified_name.matches('.').count();
        let best = candidates.clone().min_by_key(depth)?;
        let is_tied = candidates.filter(|id| depth(id) == depth(&best)).count() > 1;
        (!is_tied).then_some(best)
    }

    /// Explains why [`Self::find`] found nothing.
    pub(super) fn unknown_type(&self, scope: DeclarationId, name: &str, span: Span) -> Diagnostic {
        if let Some(import) = self
            .import_for(scope, name)
            .filter(|import| !self.is_known(import) && !self.outer_names.contains(&import.text))
        {
            return self.missing_import(import);
        }
        let error = Diagnostic::new(span, format!("cannot find the type `{name}`"));
        let wanted = simple_name(name);
        let simple_names = self.candidates().map(simple_name);
        let mut declared = self.symbols.iter().map(|symbol| &symbol.qualified_name);
        match declared.find(|known| simple_name(known) == wanted) {
            Some(known) => error.help(format!(
                "did you mean `{known}`? Import it, or write its full name"
            )),
            None if wanted == "short" => error.help("AIDL has no `short`; use `int`"),
            None => error
                .help(format!("import it, and {INCLUDE_HINT}"))
                .suggest(wanted, simple_names.chain(builtin_names())),
        }
    }
}
