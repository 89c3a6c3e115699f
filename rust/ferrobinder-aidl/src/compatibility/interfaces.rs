//! An interface keeps its descriptor, and each method its code and its signature.

use std::collections::HashMap;
use std::iter::zip;

use super::{Comparison, by_name};
use crate::model::{Declaration, Direction, Interface, Method, Permissions};
use crate::source::Span;

const ADD_A_METHOD: &str = "keep the method as it was, and add a new one at the end";

impl Comparison<'_> {
    pub(super) fn interface(
        &mut self,
        owner: &Declaration,
        spans: (Span, Span),
        old: &Interface,
        new: &Interface,
    ) {
        if old.descriptor != new.descriptor {
            let message = format!(
                "the descriptor was `{}`, and is now `{}`",
                old.descriptor, new.descriptor
            );
            self.changed(spans, message, "every call carries it, so keep it");
        }
        let (old_names, new_names) = [old, new]
            .map(|side| by_name(&side.methods, |method| &method.name))
            .into();
        let mut is_in_order = true;
        for before in &old.methods {
            let Some(after) = new_names.get(&*before.name.text) else {
                let help = "keep it under that name, even if it only throws";
                self.removed(owner, "method", &before.name, help);
                continue;
            };
            // One method that moves takes all after it along.
            if before.code != after.code && std::mem::take(&mut is_in_order) {
                self.moved(before, after, new, &old_names);
            }
            self.method(before, after);
        }
    }

    fn moved(
        &mut self,
        before: &Method,
        after: &Method,
        new: &Interface,
        known: &HashMap<&str, &Method>,
    ) {
        let (name, code) = (&before.name.text, before.code);
        let is_intruder =
            |method: &&Method| method.code == code && !known.contains_key(&*method.name.text);
        let (span, message) = match new.methods.iter().find(is_intruder) {
            Some(Method { name: intruder, .. }) => (
                intruder.span,
                format!(
                    "the new method `{}` takes the transaction code of `{name}`",
                    intruder.text
                ),
            ),
            None => (
                after.name.span,
                format!(
                    "the transaction code of `{name}` was {code}, and is now {}",
                    after.code
                ),
            ),
        };
        let help = "keep the order and the ids of methods, and add new ones at the end";
        self.changed((before.name.span, span), message, help);
    }

    fn method(&mut self, before: &Method, after: &Method) {
        let (name, spans) = (&after.name.text, (before.name.span, after.name.span));
        if before.oneway != after.oneway {
            let now = if after.oneway { "now" } else { "no longer" };
            self.changed(spans, format!("`{name}` is {now} oneway"), ADD_A_METHOD);
        }
        if !admits_the_same_callers(before.permissions.as_ref(), after.permissions.as_ref()) {
            let message = format!("`{name}` needs a permission that a caller could do without");
            self.changed(spans, message, ADD_A_METHOD);
        }
        match (&before.result, &after.result) {
            (Some(old), Some(new)) => {
                self.value(&format!("the result of `{name}`"), old, new, ADD_A_METHOD)
            }
            (None, None) => {}
            (_, result) => {
                let now = if result.is_some() { "now" } else { "no longer" };
                self.changed(
                    spans,
                    format!("`{name}` {now} returns a value"),
                    ADD_A_METHOD,
                );
            }
        }
        self.arguments(before, after);
    }

    fn arguments(&mut self, before: &Method, after: &Method) {
        let (method, old, new) = (&after.name, &before.arguments, &after.arguments);
        if old.len() != new.len() {
            let (was, is) = (old.len(), new.len());
            let message = format!(
                "the number of arguments of `{}` was {was}, and is now {is}",
                method.text
            );
            return self.changed((before.name.span, method.span), message, ADD_A_METHOD);
        }
        let [old_names, new_names] = [old, new].map(|side| side.iter().map(|found| &found.name));
        if !self.keeps_order("argument", old_names, new_names) {
            return;
        }
        for (old, new) in zip(old, new) {
            let what = format!("the argument `{}` of `{}`", new.name.text, method.text);
            self.value(&what, &old.ty, &new.ty, ADD_A_METHOD);
            if old.direction != new.direction {
                let (was, is) = (keyword(old.direction), keyword(new.direction));
                let message = format!("{what} was `{was}`, and is now `{is}`");
                self.changed((old.name.span, new.name.span), message, ADD_A_METHOD);
            }
        }
    }
}

/// Whether each caller that `old` lets in passes `new` too.
fn admits_the_same_callers(old: Option<&Permissions>, new: Option<&Permissions>) -> bool {
    let passes = |held: &[String]| match new {
        None => true,
        Some(Permissions::AllOf(needed)) => needed.iter().all(|name| held.contains(name)),
        Some(Permissions::AnyOf(needed)) => needed.iter().any(|name| held.contains(name)),
    };
    match old {
        None => passes(&[]),
        Some(Permissions::AllOf(held)) => passes(held),
        Some(Permissions::AnyOf(choices)) => choices.chunks(1).all(passes),
    }
}

fn keyword(direction: Direction) -> &'static str {
    match direction {
        Direction::In => "in",
        Direction::Out => "out",
        Direction::InOut => "inout",
    }
}
