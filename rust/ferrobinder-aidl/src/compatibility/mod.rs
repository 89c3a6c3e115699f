//! Finds the changes between two models that would break a peer built from the older one.
//!
//! Either peer may serve any interface, since callbacks swap the roles. The verdicts follow
//! `aidl --checkapi`; docs/compatibility.md lists where they do not.

mod data;
mod interfaces;
mod types;

use std::collections::HashMap;

use crate::diagnostic::Diagnostic;
use crate::model::{Declaration, Kind, Model, Name};
use crate::source::Span;

pub(crate) fn breaks(old: &Model, new: &Model) -> Vec<Diagnostic> {
    let mut comparison = Comparison {
        old,
        new,
        breaks: Vec::new(),
    };
    let current: HashMap<_, _> = (new.declarations.iter())
        .map(|declaration| (&declaration.qualified_name, declaration))
        .collect();
    for (id, before) in old.iter().filter(|(_, found)| found.is_source) {
        let parent = before.parent.map(|parent| &old[parent]);
        // A union's own fields tell what has happened to its tag.
        if parent.is_some_and(|parent| parent.tag == Some(id)) {
            continue;
        }
        match current.get(&before.qualified_name) {
            Some(after) => comparison.declaration(before, after),
            None if parent.is_some_and(|parent| !current.contains_key(&parent.qualified_name)) => {}
            None => comparison.breaks.push(
                Diagnostic::new(
                    before.name.span,
                    format!("`{}` is gone", before.qualified_name),
                )
                .help("keep the type, under its name and in its package"),
            ),
        }
    }
    comparison.breaks
}

struct Comparison<'a> {
    old: &'a Model,
    new: &'a Model,
    breaks: Vec<Diagnostic>,
}

impl Comparison<'_> {
    fn declaration(&mut self, before: &Declaration, after: &Declaration) {
        let (name, spans) = (&after.qualified_name, (before.name.span, after.name.span));
        match (&before.kind, &after.kind) {
            (Kind::Interface(old), Kind::Interface(new)) => self.interface(after, spans, old, new),
            (Kind::Parcelable(_), Kind::Parcelable(_)) | (Kind::Union(_), Kind::Union(_)) => {
                self.fields(before, after);
            }
            (Kind::Enum(old), Kind::Enum(new)) => self.enumeration(after, spans, old, new),
            (Kind::UnstructuredParcelable, Kind::UnstructuredParcelable)
            | (Kind::OpaqueInterface, Kind::OpaqueInterface | Kind::Interface(_)) => {}
            (old, new) => {
                let message = format!("`{name}` was {}, and is now {}", noun(old), noun(new));
                return self.changed(spans, message, "give the new type a name of its own");
            }
        }
        for (annotation, was, is) in [
            ("VintfStability", before.is_vintf, after.is_vintf),
            ("FixedSize", before.is_fixed_size, after.is_fixed_size),
        ] {
            if was != is {
                let change = if is { "gained" } else { "lost" };
                let message = format!("`{name}` has {change} `@{annotation}`");
                self.changed(
                    spans,
                    message,
                    "it is part of the layout, so leave it as it was",
                );
            }
        }
        self.constants(before, after);
    }

    /// Reports a change at its place in the new source.
    fn changed(&mut self, (old, new): (Span, Span), message: String, help: &str) {
        let error = Diagnostic::new(new, message).related(old, "as it was");
        self.breaks.push(error.help(help));
    }

    /// Reports a member of the old source that `owner` no longer has.
    fn removed(&mut self, owner: &Declaration, what: &str, member: &Name, help: &str) {
        let message = format!(
            "`{}` has lost the {what} `{}`",
            owner.qualified_name, member.text
        );
        self.changed((member.span, owner.name.span), message, help);
    }

    /// Reports the first name that is in another position now. Those after it follow from that.
    fn keeps_order<'n>(
        &mut self,
        what: &str,
        old: impl Iterator<Item = &'n Name>,
        new: impl Iterator<Item = &'n Name>,
    ) -> bool {
        let positions: HashMap<_, _> = (old.enumerate())
            .map(|(position, name)| (&name.text, (position, name.span)))
            .collect();
        for (position, name) in new.enumerate() {
            if let Some(&(was, span)) = positions
                .get(&name.text)
                .filter(|(was, _)| *was != position)
            {
                let (was, is) = (was + 1, position + 1);
                let message = format!(
                    "the {what} `{}` has moved from position {was} to {is}",
                    name.text
                );
                self.changed(
                    (span, name.span),
                    message,
                    "values travel by position, so keep the order",
                );
                return false;
            }
        }
        true
    }
}

fn noun(kind: &Kind) -> &'static str {
    match kind {
        Kind::Interface(_) => "an interface",
        Kind::Parcelable(_) => "a structured parcelable",
        Kind::Union(_) => "a union",
        Kind::Enum(_) => "an enum",
        Kind::UnstructuredParcelable => "a hand-written parcelable",
        Kind::OpaqueInterface => "an interface without a body",
    }
}

fn by_name<T>(members: &[T], name: fn(&T) -> &Name) -> HashMap<&str, &T> {
    members
        .iter()
        .map(|member| (&*name(member).text, member))
        .collect()
}
