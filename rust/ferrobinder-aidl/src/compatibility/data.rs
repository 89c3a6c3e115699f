//! Fields keep their places and defaults, and names for values keep their values.

use std::iter::zip;

use super::types::{is_zero, same_value, spelling};
use super::{Comparison, by_name};
use crate::diagnostic::Diagnostic;
use crate::model::{Declaration, Enum, Field, Kind, Role, Type};
use crate::source::Span;

const ADD_A_FIELD: &str = "keep the field as it was, and add a new one at the end";
const KEEP_THE_VALUE: &str = "an old peer has the old value compiled in; add a new name instead";

impl Comparison<'_> {
    pub(super) fn fields(&mut self, before: &Declaration, after: &Declaration) {
        let (old, new) = (before.fields(), after.fields());
        let member = match after.role {
            Role::Sealed | Role::Exception => "variant",
            _ => "field",
        };
        let [old_names, new_names] = [old, new].map(|side| side.iter().map(|field| &field.name));
        if old.len() > new.len() {
            let kept = by_name(new, |field| &field.name);
            for name in old_names.filter(|name| !kept.contains_key(&*name.text)) {
                self.removed(after, member, name, "keep it, even if nothing reads it");
            }
            return;
        }
        if !self.keeps_order(member, old_names, new_names) {
            return;
        }
        for (old, new) in zip(old, new) {
            self.field(after, old, new);
        }
        for added in &new[old.len()..] {
            self.added_field(after, added);
        }
    }

    fn field(&mut self, owner: &Declaration, old: &Field, new: &Field) {
        let what = format!("the field `{}.{}`", owner.name.text, new.name.text);
        let spans = (old.name.span, new.name.span);
        self.value(&what, &old.ty, &new.ty, ADD_A_FIELD);
        if owner.role == Role::Helper && old.name.text != new.name.text {
            let message = "a result has changed between `()` and a value".to_owned();
            self.changed(spans, message, "keep it, and add a new method at the end");
        }
        let is_same = match (&old.default, &new.default) {
            // In Rust, a field without a default must be there. So one may be gained, but not lost.
            (None, _) if owner.role != Role::Aidl => true,
            (Some(_), None) if owner.role != Role::Aidl => false,
            (Some(was), Some(is)) => same_value(self.old, was, self.new, is),
            // A number or an enum without a default starts as zero.
            (Some(was), None) => is_zero(self.old, was),
            (None, Some(is)) => is_zero(self.new, is),
            (None, None) => true,
        };
        if !is_same {
            let help = "peers that lack the field would disagree on its value, so keep it";
            self.changed(spans, format!("{what} has another default"), help);
        }
    }

    fn added_field(&mut self, owner: &Declaration, field: &Field) {
        let name = &field.name;
        let (fault, help) = if owner.is_fixed_size {
            ("changes the size of a `@FixedSize` type", "make a new type")
        } else if owner.role != Role::Aidl && field.default.is_none() && !field.ty.nullable {
            (
                "is missing when an old peer sends the type",
                "give it `#[data(default)]`, or make it an `Option`",
            )
        } else if matches!(owner.kind, Kind::Union(_)) || self.has_default_everywhere(field) {
            return;
        } else if self.new.is_scalar(&field.ty.ty) {
            (
                "is 0 when an old peer leaves it out, and its enum has no such value",
                "give it a default",
            )
        } else {
            (
                "is null in Java when an old peer leaves it out",
                "mark it `@nullable`, or give it a default",
            )
        };
        let message = format!("the new field `{}.{}` {fault}", owner.name.text, name.text);
        self.breaks
            .push(Diagnostic::new(name.span, message).help(help));
    }

    fn has_default_everywhere(&self, field: &Field) -> bool {
        field.default.is_some()
            || field.ty.nullable
            || match field.ty.ty {
                Type::Declared(id) => matches!(&self.new[id].kind,
                    Kind::Enum(found) if found.enumerators.iter().any(|one| one.value == 0)),
                Type::Primitive(_) | Type::ParcelableHolder => true,
                _ => false,
            }
    }

    pub(super) fn enumeration(
        &mut self,
        owner: &Declaration,
        spans: (Span, Span),
        old: &Enum,
        new: &Enum,
    ) {
        if old.backing != new.backing {
            let [was, is] =
                [old, new].map(|side| spelling(self.new, &Type::Primitive(side.backing)));
            let message = format!(
                "`{}` was backed by `{was}`, and is now by `{is}`",
                owner.name.text
            );
            self.changed(spans, message, "give the new type a name of its own");
        }
        let current = by_name(&new.enumerators, |enumerator| &enumerator.name);
        for before in &old.enumerators {
            match current.get(&*before.name.text) {
                None => self.removed(
                    owner,
                    "enumerator",
                    &before.name,
                    "keep it, since an old peer may send it",
                ),
                Some(after) if after.value != before.value => {
                    let (name, was, is) = (&after.name, before.value, after.value);
                    let message = format!("`{}` was {was}, and is now {is}", name.text);
                    let help = match owner.role {
                        Role::Aidl => KEEP_THE_VALUE,
                        _ => "keep the order of variants, and add new ones at the end",
                    };
                    self.changed((before.name.span, name.span), message, help);
                }
                Some(_) => {}
            }
        }
    }

    pub(super) fn constants(&mut self, before: &Declaration, after: &Declaration) {
        let current = by_name(&after.constants, |constant| &constant.name);
        for old in &before.constants {
            let Some(new) = current.get(&*old.name.text) else {
                self.removed(
                    after,
                    "constant",
                    &old.name,
                    "keep it, since an old peer may send it",
                );
                continue;
            };
            if spelling(self.old, &old.ty) != spelling(self.new, &new.ty)
                || !same_value(self.old, &old.value, self.new, &new.value)
            {
                let message = format!("the constant `{}` has another type or value", new.name.text);
                self.changed((old.name.span, new.name.span), message, KEEP_THE_VALUE);
            }
        }
    }
}
