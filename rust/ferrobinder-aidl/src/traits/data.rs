//! A struct is a parcelable. An enum is AIDL's enum, or a parcelable with a nullable field for each
//! variant, which unlike a union lets an older peer skip a new one.

use heck::{ToLowerCamelCase, ToShoutySnakeCase};
use proc_macro2::Ident;
use syn::ext::IdentExt;
use syn::{ItemEnum, Variant};

use super::modules::Item;
use super::{Lowered, Lowering, attributes, defaults, member_name, name, span};
use crate::diagnostic::Diagnostic;
use crate::model::{DeclarationId, Enum, Enumerator, Field, Kind, Name, Primitive, Role, Type};
use crate::surface::Surface;

const TEXT: Surface = Surface::Plain(Type::String);

impl Lowering<'_> {
    /// `is_text` says which fields cross as their text.
    pub(super) fn fields(
        &mut self,
        item: &Item,
        owner: DeclarationId,
        written: &syn::Fields,
        is_text: impl Fn(usize) -> bool,
    ) -> Vec<Field> {
        let mut fields = Vec::new();
        for (index, field) in written.iter().enumerate() {
            let unnamed = match written.len() {
                1 => "value".to_owned(),
                _ => format!("value{index}"),
            };
            let lowered = self.written_field(item, owner, field, unnamed, is_text(index));
            fields.extend(self.check(item, lowered));
        }
        self.check_unique(item, fields.iter().map(|field| &field.name));
        fields
    }

    fn written_field(
        &mut self,
        item: &Item,
        owner: DeclarationId,
        written: &syn::Field,
        unnamed: String,
        is_text: bool,
    ) -> Lowered<Field> {
        attributes::refuse_cfg(item.file, &written.attrs)?;
        let span = span(item.file, &written.ty);
        let name = match &written.ident {
            Some(ident) => member_name(item.file, ident)?,
            None => Name {
                text: unnamed,
                span,
            },
        };
        let surface = match is_text {
            true if is_option(&written.ty) => Surface::Option(Box::new(TEXT)),
            true => TEXT,
            false => self.field_type(item, &written.ty)?,
        };
        Ok(Field {
            docs: attributes::docs(&written.attrs),
            default: self.default(item, &written.attrs, &surface)?,
            ..self.field(owner, name, surface, span)
        })
    }

    pub(super) fn variants(
        &mut self,
        item: &Item,
        id: DeclarationId,
        written: &ItemEnum,
    ) -> Vec<Field> {
        let (mut fields, mut texts) = (Vec::new(), 0);
        let is_exception = self.model[id].role == Role::Exception;
        if is_exception {
            let span = self.model[id].name.span;
            let name = Name {
                text: "errorMessage".to_owned(),
                span,
            };
            let docs = "Describes the error, even to a peer that lacks its variant.".to_owned();
            fields.push(Field {
                docs,
                ..self.field(id, name, Surface::Option(Box::new(TEXT)), span)
            });
        }
        for variant in &written.variants {
            let is_text = |field| {
                is_exception
                    && is_cause(variant, field)
                    && self.field_type(item, &field.ty).is_err()
            };
            let is_text = Vec::from_iter(variant.fields.iter().map(is_text));
            texts += is_text.iter().filter(|&&is_text| is_text).count();
            let lowered = self.variant(item, id, variant, &is_text);
            fields.extend(self.check(item, lowered));
        }
        if is_exception {
            self.findings
                .texts
                .push((written.ident.unraw().to_string(), texts));
        }
        self.check_unique(item, fields.iter().map(|field| &field.name));
        fields
    }

    fn variant(
        &mut self,
        item: &Item,
        owner: DeclarationId,
        written: &Variant,
        is_text: &[bool],
    ) -> Lowered<Field> {
        attributes::refuse_cfg(item.file, &written.attrs)?;
        let class = name(item.file, &written.ident, str::to_owned)?;
        let name = name(item.file, &written.ident, str::to_lower_camel_case)?;
        let id = self.model.add_nested(owner, class, Role::Variant);
        let fields = self.fields(item, id, &written.fields, |index| is_text[index]);
        let declaration = &mut self.model.declarations[id.0];
        (declaration.docs, declaration.kind) =
            (attributes::docs(&written.attrs), Kind::Parcelable(fields));
        let (surface, span) = (Surface::Plain(Type::Declared(id)), name.span);
        Ok(self.field(owner, name, Surface::Option(Box::new(surface)), span))
    }

    pub(super) fn enumeration(&mut self, item: &Item, written: &ItemEnum) -> Enum {
        let mut enumerators: Vec<Enumerator> = Vec::new();
        for variant in &written.variants {
            let next = enumerators.last().map_or(0, |last| last.value + 1);
            enumerators.extend(self.check(item, enumerator(item, variant, next)));
        }
        self.check_unique(item, enumerators.iter().map(|found| &found.name));
        Enum {
            backing: Primitive::Int,
            enumerators,
        }
    }
}

fn enumerator(item: &Item, written: &Variant, next: i64) -> Lowered<Enumerator> {
    attributes::refuse_cfg(item.file, &written.attrs)?;
    let name = name(item.file, &written.ident, str::to_shouty_snake_case)?;
    let value = (written.discriminant.as_ref())
        .map_or(Some(next.into()), |(_, value)| defaults::integer(value));
    let value = value
        .and_then(|value| i32::try_from(value).ok())
        .ok_or_else(|| {
            Diagnostic::new(name.span, "this variant's value cannot cross Binder")
                .help("write it as a literal that fits `i32`")
        })?;
    Ok(Enumerator {
        name,
        docs: attributes::docs(&written.attrs),
        value: value.into(),
    })
}

/// By its spelling, as thiserror and the macro decide it.
fn is_option(ty: &syn::Type) -> bool {
    matches!(ty, syn::Type::Path(it) if it.path.segments.last().is_some_and(|last| last.ident == "Option"))
}

/// As thiserror decides it.
fn is_cause(variant: &Variant, field: &syn::Field) -> bool {
    let format =
        attributes::find(&variant.attrs, "error").and_then(|it| it.parse_args::<Ident>().ok());
    format.is_some_and(|word| word == "transparent")
        || field.ident.as_ref().is_some_and(|name| name == "source")
        || ["from", "source"]
            .iter()
            .any(|name| attributes::find(&field.attrs, name).is_some())
}
