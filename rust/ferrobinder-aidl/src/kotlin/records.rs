//! A Rust struct is a data class. A variant of a Rust enum has its fields in the same way.

use super::Emitter;
use super::code::{block, lines, paragraphs, string_literal, tall_list};
use super::types::Leaves;
use crate::model::Field;
use crate::place;
use crate::surface::Surface;

impl<'a> Emitter<'a> {
    pub(super) fn record(&self, fields: &'a [Field]) -> String {
        let (name, parcelable) = (&self.names().own, self.class("android.os.Parcelable"));
        let head = match fields {
            [] => format!("public class {name}"),
            _ => tall_list(
                &format!("public data class {name}"),
                self.properties(fields),
            ),
        };
        let read = self.read_sized(&tall_list(&self.path_to(self.id), self.field_reads(fields)));
        let wire = self.wire(&self.write_sized("writeSized", fields), &read);
        let equality = (fields.is_empty() || holds_array(fields)).then(|| self.field_equality());
        block(
            &format!("{head} : {parcelable}"),
            &paragraphs(equality.into_iter().chain([wire])),
        )
    }

    pub(super) fn properties(&self, fields: &'a [Field]) -> impl Iterator<Item = String> {
        fields
            .iter()
            .zip(&self.names().members)
            .map(|(field, name)| {
                let ty = self.type_name(self.shape(&field.ty, Leaves::Required));
                let default = (self.surface_default(field))
                    .map_or_else(String::new, |value| format!(" = {value}"));
                format!("{}public val {name}: {ty}{default}", self.docs(&field.docs))
            })
    }

    pub(super) fn field_equality(&self) -> String {
        let names = Vec::from_iter(self.names().members.iter().map(String::as_str));
        self.equality(&self.path_to(self.id), &names)
    }

    /// A call of `function` that writes the fields of `value`.
    pub(super) fn write_sized(&self, function: &str, fields: &'a [Field]) -> String {
        let writes = (fields.iter().zip(&self.names().members)).map(|(field, name)| {
            self.write(
                self.shape(&field.ty, Leaves::Required),
                &format!("value.{name}"),
            )
        });
        match fields {
            [] => format!("{function} {{}}"),
            _ => block(function, &lines(writes)),
        }
    }

    pub(super) fn read_sized(&self, body: &str) -> String {
        let footprint = self.plan.footprints[self.id.0].min(i32::MAX as usize);
        block(&format!("readSized(footprint = {footprint})"), body)
    }

    /// The named arguments of the constructor.
    pub(super) fn field_reads(&self, fields: &'a [Field]) -> impl Iterator<Item = String> {
        fields
            .iter()
            .zip(&self.names().members)
            .map(|(field, name)| {
                let place = place::of_field(self.plan.model, self.aidl(), field);
                let read = self.read(self.shape(&field.ty, Leaves::Required), "", &place);
                let missing = || {
                    format!(
                        "{}.missing({})",
                        self.support("Fields"),
                        string_literal(&place)
                    )
                };
                format!(
                    "{name} = if (hasMore) {read} else {}",
                    self.surface_default(field).unwrap_or_else(missing)
                )
            })
    }
}

/// A data class would compare such a field by identity.
pub(super) fn holds_array(fields: &[Field]) -> bool {
    (fields.iter().flat_map(|field| &field.ty.surface)).any(Surface::holds_array)
}
