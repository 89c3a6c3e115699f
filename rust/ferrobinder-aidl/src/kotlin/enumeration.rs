//! AIDL's enum is a value class with constants, so that a value from a newer peer survives. Rust's is
//! an enum class, with one entry for all such values.

use std::collections::HashSet;

use super::Emitter;
use super::code::{block, commas, kdoc, lines, paragraphs, string_literal};
use super::names::UNKNOWN;
use super::types::primitive_name;
use super::values::integer;
use crate::model::{Enum, Primitive};

impl Emitter<'_> {
    pub(super) fn enumeration(&self, enumeration: &Enum) -> String {
        let (name, path) = (&self.names().own, self.path_to(self.id));
        let names = &self.names().members;
        let enumerators = enumeration.enumerators.iter().zip(names);
        let constants = enumerators.map(|(enumerator, name)| {
            let value = integer(enumerator.value, enumeration.backing == Primitive::Long);
            let docs = kdoc(&enumerator.docs);
            format!("{docs}public val {name}: {path} = {path}({value})")
        });
        let entries = format!(
            "/** The declared values, in order. A peer may send others. */\n\
             public val entries: {}<{path}> = {}({})",
            self.builtin("collections.List"),
            self.builtin("collections.listOf"),
            commas(names.iter().cloned()),
        );
        let head = format!(
            "@{}\npublic value class {name}(public val value: {})",
            self.builtin("jvm.JvmInline"),
            self.builtin(primitive_name(enumeration.backing)),
        );
        let companion = paragraphs(constants.chain([entries]));
        let companion = block("public companion object", &companion);
        block(
            &head,
            &paragraphs([self.enum_to_string(enumeration), companion]),
        )
    }

    pub(super) fn enum_class(&self, enumeration: &Enum) -> String {
        let (names, path) = (self.names(), self.path_to(self.id));
        let entries = (enumeration.enumerators.iter().zip(&names.members))
            .map(|(enumerator, name)| format!("{}{name},", self.docs(&enumerator.docs)));
        let unknown = (names.unknown.as_ref()).map(|name| {
            format!("/** One that a newer peer has added. It cannot be sent. */\n{name},")
        });
        let values = commas((enumeration.enumerators.iter()).map(|found| found.value.to_string()));
        let wire = format!(
            "internal object Wire : {}<{path}>({path}.entries, {path}.{UNKNOWN}, {}({values}))",
            self.support("EnumCodec"),
            self.builtin("intArrayOf"),
        );
        let body = paragraphs([lines(entries.chain(unknown).chain([";".to_owned()])), wire]);
        block(&format!("public enum class {}", names.own), &body)
    }

    fn enum_to_string(&self, enumeration: &Enum) -> String {
        let mut seen = HashSet::new();
        let known = (enumeration.enumerators.iter())
            .filter(|enumerator| seen.insert(enumerator.value))
            .map(|enumerator| {
                let (value, name) = (enumerator.value, string_literal(&enumerator.name.text));
                let value = integer(value, enumeration.backing == Primitive::Long);
                format!("{value} -> {name}")
            });
        let unknown = format!("else -> \"{}($value)\"", self.aidl().name.text);
        let subject = match enumeration.backing {
            Primitive::Byte => "value.toInt()",
            _ => "value",
        };
        let string = self.builtin("String");
        let head = format!("override fun toString(): {string} = when ({subject})");
        block(&head, &lines(known.chain([unknown])))
    }
}
