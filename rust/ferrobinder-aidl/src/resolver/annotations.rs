//! Which annotations exist, where each may stand, and the values of their parameters.

use super::Resolver;
use crate::diagnostic::Diagnostic;
use crate::model::{DeclarationId, Name, Primitive, Type, Value};
use crate::syntax::{Annotation, DeclarationKind, Expression};

/// What an annotation is written on.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Target {
    Declaration(DeclarationKind),
    Method,
    /// A field, a constant or an argument.
    Variable,
    TypeArgument,
}

/// An annotation that changes the generated code, and so must be used exactly right.
struct Rule {
    name: &'static str,
    parameters: &'static [&'static str],
    needs_parameter: bool,
    place: &'static str,
    fits: fn(Target) -> bool,
}

fn is_interface(target: Target) -> bool {
    matches!(
        target,
        Target::Declaration(DeclarationKind::Interface { .. })
    )
}

const RULES: [Rule; 6] = [
    Rule {
        name: "nullable",
        parameters: &["heap"],
        needs_parameter: false,
        place: "a field, an argument or a result",
        fits: |target| matches!(target, Target::Method | Target::Variable),
    },
    Rule {
        name: "Backing",
        parameters: &["type"],
        needs_parameter: true,
        place: "an enum",
        fits: |target| target == Target::Declaration(DeclarationKind::Enum),
    },
    Rule {
        name: "Descriptor",
        parameters: &["value"],
        needs_parameter: true,
        place: "an interface",
        fits: is_interface,
    },
    Rule {
        name: "VersionSupport",
        parameters: &["version"],
        needs_parameter: true,
        place: "an interface",
        fits: is_interface,
    },
    Rule {
        name: "RustDerive",
        parameters: &[
            "Clone",
            "Copy",
            "PartialEq",
            "Eq",
            "PartialOrd",
            "Ord",
            "Hash",
        ],
        needs_parameter: false,
        place: "a parcelable, a union or an enum",
        fits: |target| matches!(target, Target::Declaration(_)) && !is_interface(target),
    },
    Rule {
        name: "EnforcePermission",
        parameters: &["value", "allOf", "anyOf"],
        needs_parameter: true,
        place: "an interface or a method",
        fits: |target| target == Target::Method || is_interface(target),
    },
];

/// Annotations that may stand anywhere. Most are for other languages and tools.
const UNCHECKED: [&str; 20] = [
    "FixedSize",
    "Hide",
    "JavaDefault",
    "JavaDelegator",
    "JavaDerive",
    "JavaOnlyImmutable",
    "JavaOnlyStableParcelable",
    "JavaPassthrough",
    "JavaSuppressLint",
    "NdkOnlyStableParcelable",
    "PermissionManuallyEnforced",
    "PropagateAllowBlocking",
    "RequiresNoPermission",
    "RustOnlyStableParcelable",
    "SensitiveData",
    "SuppressWarnings",
    "SystemApi",
    "UnsupportedAppUsage",
    "VintfStability",
    "utf8InCpp",
];

pub(super) fn find<'a>(annotations: &'a [Annotation], name: &str) -> Option<&'a Annotation> {
    annotations
        .iter()
        .find(|annotation| annotation.name.text == name)
}

pub(super) fn parameter<'a>(annotation: &'a Annotation, name: &str) -> Option<&'a Expression> {
    annotation
        .parameters
        .iter()
        .find(|(key, _)| key.text == name)
        .map(|(_, value)| value)
}

impl<'a> Resolver<'a> {
    pub(super) fn check_annotations(&mut self, annotations: &[Annotation], target: Target) {
        let mut ruled = Vec::new();
        for annotation in annotations {
            let Name { text, span } = &annotation.name;
            if let Some(rule) = RULES.iter().find(|rule| rule.name == text) {
                self.check_rule(annotation, rule, target);
                ruled.push(&annotation.name);
            } else if !UNCHECKED.contains(&text.as_str()) {
                let known = RULES.iter().map(|rule| rule.name).chain(UNCHECKED);
                self.diagnostics.push(
                    Diagnostic::new(*span, format!("unknown annotation `@{text}`"))
                        .suggest(text, known),
                );
            }
        }
        self.check_unique("annotation", ruled);
    }

    fn check_rule(&mut self, annotation: &Annotation, rule: &Rule, target: Target) {
        let Name { text, span } = &annotation.name;
        let takes = || format!("it takes `{}`", rule.parameters.join("`, `"));
        if !(rule.fits)(target) {
            self.diagnostics.push(Diagnostic::new(
                *span,
                format!("`@{text}` belongs on {}", rule.place),
            ));
        } else if rule.needs_parameter && annotation.parameters.is_empty() {
            self.diagnostics
                .push(Diagnostic::new(*span, format!("`@{text}` needs a parameter")).help(takes()));
        }
        self.check_unique(
            "parameter",
            annotation.parameters.iter().map(|(key, _)| key),
        );
        for (key, _) in &annotation.parameters {
            if !rule.parameters.contains(&key.text.as_str()) {
                self.diagnostics.push(
                    Diagnostic::new(
                        key.span,
                        format!("`@{text}` has no parameter `{}`", key.text),
                    )
                    .help(takes()),
                );
            }
        }
    }

    pub(super) fn is_annotated(&self, id: DeclarationId, name: &str) -> bool {
        find(&self.symbols[id].syntax.annotations, name).is_some()
    }

    /// The value given to `key` in the declaration's annotation `name`.
    pub(super) fn annotation_parameter(
        &self,
        id: DeclarationId,
        name: &str,
        key: &str,
    ) -> Option<&'a Expression> {
        parameter(find(&self.symbols[id].syntax.annotations, name)?, key)
    }

    pub(super) fn derives(&mut self, id: DeclarationId) -> Vec<Name> {
        let requests = find(&self.symbols[id].syntax.annotations, "RustDerive")
            .into_iter()
            .flat_map(|annotation| &annotation.parameters);
        requests
            .filter(|(_, value)| self.flag(id, value))
            .map(|(name, _)| name.clone())
            .collect()
    }

    pub(super) fn flag(&mut self, scope: DeclarationId, expression: &Expression) -> bool {
        self.value(scope, expression, &Type::Primitive(Primitive::Boolean))
            == Some(Value::Boolean(true))
    }

    pub(super) fn text(&mut self, scope: DeclarationId, expression: &Expression) -> Option<String> {
        match self.value(scope, expression, &Type::String)? {
            Value::String(text) => Some(text),
            _ => None,
        }
    }
}
