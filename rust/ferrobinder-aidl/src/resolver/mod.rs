//! Turns syntax trees into the [`Model`], and checks the language's rules on the way.
//!
//! A member with an error is reported and left out, so that the rest is still checked.

mod annotations;
mod arithmetic;
mod constants;
mod data;
mod interfaces;
mod permissions;
mod symbols;
#[cfg(test)]
mod tests;
mod types;

use std::collections::HashMap;

use self::constants::Evaluations;
use self::symbols::Symbols;
use crate::diagnostic::Diagnostic;
use crate::loader::Unit;
use crate::model::{Declaration, DeclarationId, Kind, Model, Name, Revision, Role};
use crate::syntax::{DeclarationKind, qualify};

/// `revision` applies to the interfaces of the sources, not to included ones.
pub(crate) fn resolve(
    units: &[Unit],
    revision: &Revision,
    diagnostics: &mut Vec<Diagnostic>,
) -> Model {
    let symbols = Symbols::collect(units, diagnostics);
    let mut resolver = Resolver {
        symbols: &symbols,
        revision,
        evaluations: Evaluations::default(),
        diagnostics,
    };
    Model {
        declarations: symbols.ids().map(|id| resolver.declaration(id)).collect(),
        refuses_leftovers: false,
    }
}

struct Resolver<'a> {
    symbols: &'a Symbols<'a>,
    revision: &'a Revision,
    evaluations: Evaluations,
    diagnostics: &'a mut Vec<Diagnostic>,
}

impl Resolver<'_> {
    fn declaration(&mut self, id: DeclarationId) -> Declaration {
        let symbol = &self.symbols[id];
        let syntax = symbol.syntax;
        self.check_annotations(
            &syntax.annotations,
            annotations::Target::Declaration(syntax.kind),
        );
        self.check_unique("type parameter", &syntax.type_parameters);
        // Such a file has no members to generate code from, but for those of enums.
        let is_preprocessed = symbol.unit.document.is_preprocessed;
        let body = (syntax.body.as_ref())
            .filter(|_| !is_preprocessed || syntax.kind == DeclarationKind::Enum);
        let parent = symbol.parent.filter(|_| !is_preprocessed);
        let kind = match (syntax.kind, body) {
            (DeclarationKind::Interface { .. }, None) => Kind::OpaqueInterface,
            (_, None) => Kind::UnstructuredParcelable,
            (DeclarationKind::Interface { oneway }, Some(body)) => {
                Kind::Interface(self.interface(id, body, oneway))
            }
            (DeclarationKind::Parcelable, Some(body)) => Kind::Parcelable(self.fields(id, body)),
            (DeclarationKind::Union, Some(body)) => Kind::Union(self.union_fields(id, body)),
            (DeclarationKind::Enum, Some(body)) => Kind::Enum(self.enumeration(id, body)),
        };
        let (package, class) = symbol.package_and_class();
        let is_vintf =
            (self.symbols.enclosing(id)).any(|id| self.is_annotated(id, "VintfStability"));
        let declaration = Declaration {
            name: Name {
                text: parent.map_or(class, |_| &syntax.name.text).to_owned(),
                span: syntax.name.span,
            },
            qualified_name: symbol.qualified_name.clone(),
            java_class: qualify(package, &class.replace('.', "$")),
            package: package.to_owned(),
            is_source: symbol.unit.is_source,
            is_vintf,
            is_sensitive: self.is_annotated(id, "SensitiveData"),
            is_fixed_size: self.is_annotated(id, "FixedSize"),
            parent,
            tag: matches!(kind, Kind::Union(_))
                .then(|| self.symbols.find(id, "Tag"))
                .flatten(),
            type_parameter_count: symbol.syntax.type_parameters.len(),
            docs: syntax.docs.clone(),
            constants: syntax
                .body
                .as_ref()
                .map_or_else(Vec::new, |body| self.constants(id, body)),
            derives: self.derives(id),
            role: Role::Aidl,
            kind,
        };
        self.check_holders(&declaration);
        declaration
    }

    /// Reports an error, and returns the `None` that tells callers it has been reported.
    fn fail<T>(&mut self, diagnostic: Diagnostic) -> Option<T> {
        self.diagnostics.push(diagnostic);
        None
    }

    fn check_unique<'n>(&mut self, what: &str, names: impl IntoIterator<Item = &'n Name>) {
        let mut first_uses = HashMap::new();
        for name in names {
            let first = *first_uses.entry(&name.text).or_insert(name.span);
            if first != name.span {
                let error = Diagnostic::new(
                    name.span,
                    format!("the name `{}` is used for more than one {what}", name.text),
                );
                self.diagnostics.push(
                    error
                        .related(first, "first used here")
                        .help("rename one of them"),
                );
            }
        }
    }
}
