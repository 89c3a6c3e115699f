//! A Rust enum with fields is a sealed class, and an error a sealed exception.

use super::Emitter;
use super::code::{block, lines, paragraphs, string_literal, tall_list};
use super::names::{has_own_message, is_unknown};
use super::records::holds_array;
use crate::model::{Field, Role};

impl<'a> Emitter<'a> {
    pub(super) fn sealed(&self) -> String {
        let (name, parcelable) = (&self.names().own, self.class("android.os.Parcelable"));
        let head = match self.aidl().role {
            Role::Exception => format!(
                "public sealed class {name}(message: {}) : {}(message), {parcelable}",
                self.builtin("String"),
                self.builtin("Exception"),
            ),
            _ => format!("public sealed class {name} : {parcelable}"),
        };
        let unknown = self.names().unknown.as_ref().map(|name| {
            "/** One that a newer peer has added. */\n".to_owned()
                + &self.subclass(name, Vec::new(), false)
        });
        let wire = self.wire(&self.write_variants(), &self.read_variants());
        block(
            &head,
            &paragraphs([self.nested(), unknown.unwrap_or_default(), wire]),
        )
    }

    pub(super) fn sealed_variant(&self, fields: &'a [Field]) -> String {
        let outer = Self {
            id: self.aidl().parent.expect("a variant is nested"),
            ..*self
        };
        let has_message = outer.is_exception() && has_own_message(self.aidl());
        let head = outer.subclass(
            &self.names().own,
            self.properties(fields).collect(),
            has_message,
        );
        match holds_array(fields) && !outer.is_exception() {
            true => block(&head, &self.field_equality()),
            false => head,
        }
    }

    /// An exception has a stack trace of its own, and so is neither an object nor data.
    fn subclass(&self, name: &str, mut properties: Vec<String>, has_message: bool) -> String {
        let path = self.path_to(self.id);
        if !self.is_exception() {
            return match properties.is_empty() {
                true => format!("public data object {name} : {path}()"),
                false => {
                    tall_list(&format!("public data class {name}"), properties)
                        + &format!(" : {path}()")
                }
            };
        }
        if has_message {
            for property in &mut properties {
                if let Some((docs, rest)) = property.rsplit_once("public val message:") {
                    *property = format!("{docs}override val message:{rest}");
                }
            }
        } else {
            let default = string_literal(name.trim_matches('`'));
            properties.push(format!("message: {} = {default}", self.builtin("String")));
        }
        tall_list(&format!("public class {name}"), properties) + &format!(" : {path}(message)")
    }

    fn write_variants(&self) -> String {
        let variants = self.support("Variants");
        let arms = self.variants().enumerate().map(|(index, variant)| {
            let write = variant.write_sized(
                &format!("{variants}.write(this, {index})"),
                variant.aidl().fields(),
            );
            format!("is {} -> {write}", self.path_to(variant.id))
        });
        let unknown = (self.names().unknown.as_ref())
            .map(|name| format!("is {}.{name} -> {{}}", self.path_to(self.id)));
        let message = self
            .is_exception()
            .then(|| format!("{variants}.writeMessage(this, value)"));
        let choice = block("when (value)", &lines(arms.chain(unknown)));
        block("writeSized", &lines(message.into_iter().chain([choice])))
    }

    fn read_variants(&self) -> String {
        let variants = self.support("Variants");
        let arms = self.variants().enumerate().map(|(index, variant)| {
            let value = self.construct(&self.path_to(variant.id), Some(variant));
            format!("{index} -> {}", variant.read_sized(&value))
        });
        let own = self.variants().find(|variant| is_unknown(variant.aidl()));
        let name = own
            .map(|variant| &variant.names().own)
            .or(self.names().unknown.as_ref());
        let unknown = format!(
            "{}.{}",
            self.path_to(self.id),
            name.expect("every enum has one")
        );
        let unknown = format!("else -> {}", self.construct(&unknown, None));
        let message = self
            .is_exception()
            .then(|| format!("val message = {variants}.readMessage(this)"));
        let choice = block(
            &format!("when ({variants}.read(this))"),
            &lines(arms.chain([unknown])),
        );
        self.read_sized(&lines(message.into_iter().chain([choice])))
    }

    fn construct(&self, class: &str, variant: Option<Self>) -> String {
        let fields = variant
            .iter()
            .flat_map(|variant| variant.field_reads(variant.aidl().fields()));
        let needs_message =
            self.is_exception() && !variant.is_some_and(|it| has_own_message(it.aidl()));
        let message = needs_message.then(|| "message = message".to_owned());
        match Vec::from_iter(fields.chain(message)) {
            arguments if arguments.is_empty() => class.to_owned(),
            arguments => tall_list(class, arguments),
        }
    }

    fn variants(&self) -> impl Iterator<Item = Self> {
        (self.plan.children[self.id.0].iter()).map(|&id| Self { id, ..*self })
    }

    fn is_exception(&self) -> bool {
        self.aidl().role == Role::Exception
    }
}
