//! Fields, constants and enumerators.

use super::Resolver;
use super::annotations::Target;
use crate::diagnostic::Diagnostic;
use crate::model::{
    Constant, Declaration, DeclarationId, Enum, Enumerator, Field, Kind, Primitive, Type, Value,
};
use crate::syntax::{Body, DeclarationKind, Variable};

impl Resolver<'_> {
    pub(super) fn fields(&mut self, id: DeclarationId, body: &Body) -> Vec<Field> {
        self.check_unique("member", body.fields.iter().map(|field| &field.name));
        body.fields
            .iter()
            .filter_map(|field| self.field(id, field))
            .collect()
    }

    fn field(&mut self, id: DeclarationId, syntax: &Variable) -> Option<Field> {
        let ty = self.type_use(id, &[&syntax.name.text], &syntax.ty, Target::Variable)?;
        let default = syntax
            .value
            .as_ref()
            .and_then(|value| self.value(id, value, &ty.ty));
        Some(Field {
            name: syntax.name.clone(),
            docs: syntax.docs.clone(),
            ty,
            default,
        })
    }

    pub(super) fn union_fields(&mut self, id: DeclarationId, body: &Body) -> Vec<Field> {
        if body.fields.is_empty() {
            self.diagnostics.push(Diagnostic::new(
                self.symbols[id].syntax.name.span,
                "a union needs at least one field",
            ));
        }
        self.fields(id, body)
    }

    pub(super) fn check_holders(&mut self, declaration: &Declaration) {
        let is_parcelable = matches!(declaration.kind, Kind::Parcelable(_));
        let misplaced = declaration.type_uses().filter(|used| {
            let is_plain_field =
                is_parcelable && !used.nullable && used.ty == Type::ParcelableHolder;
            *used.ty.innermost() == Type::ParcelableHolder && !is_plain_field
        });
        self.diagnostics.extend(misplaced.map(|used| {
            Diagnostic::new(used.span, "a `ParcelableHolder` cannot be used here")
                .help("make it a field of a parcelable, without `@nullable`")
        }));
    }

    pub(super) fn constants(&mut self, id: DeclarationId, body: &Body) -> Vec<Constant> {
        self.check_unique(
            "constant",
            body.constants.iter().map(|constant| &constant.name),
        );
        body.constants
            .iter()
            .enumerate()
            .filter_map(|(index, constant)| self.constant(id, index, constant))
            .collect()
    }

    fn constant(&mut self, id: DeclarationId, index: usize, syntax: &Variable) -> Option<Constant> {
        let ty = self
            .type_use(id, &[&syntax.name.text], &syntax.ty, Target::Variable)?
            .ty;
        let expression = syntax.value.as_ref()?;
        let value = if self.declared_kind(&ty) == Some(DeclarationKind::Enum) {
            self.value(id, expression, &ty)?
        } else if matches!(ty, Type::Primitive(_) | Type::String) {
            let literal = self.named_value((id, index), syntax.name.span)?;
            self.convert(literal, &ty, expression.span)?
        } else {
            return self.fail(Diagnostic::new(
                syntax.ty.span,
                "a constant must be a primitive, a `String` or an enum",
            ));
        };
        Some(Constant {
            name: syntax.name.clone(),
            docs: syntax.docs.clone(),
            ty,
            value,
        })
    }

    pub(super) fn enumeration(&mut self, id: DeclarationId, body: &Body) -> Enum {
        self.check_unique(
            "member",
            body.enumerators.iter().map(|enumerator| &enumerator.name),
        );
        let backing = self.backing(id);
        let enumerators = body
            .enumerators
            .iter()
            .enumerate()
            .filter_map(|(index, syntax)| {
                let span = syntax
                    .value
                    .as_ref()
                    .map_or(syntax.name.span, |value| value.span);
                let literal = self.named_value((id, index), span)?;
                let Value::Integer(value) =
                    self.convert(literal, &Type::Primitive(Primitive::Long), span)?
                else {
                    return None;
                };
                let (fits, wider) = match backing {
                    Primitive::Byte => (i8::try_from(value).is_ok(), "int"),
                    Primitive::Int => (i32::try_from(value).is_ok(), "long"),
                    _ => (true, ""),
                };
                if !fits {
                    let error =
                        Diagnostic::new(span, format!("{value} overflows the enum's backing type"));
                    return self
                        .fail(error.help(format!("put `@Backing(type=\"{wider}\")` on the enum")));
                }
                Some(Enumerator {
                    name: syntax.name.clone(),
                    docs: syntax.docs.clone(),
                    value,
                })
            });
        Enum {
            backing,
            enumerators: enumerators.collect(),
        }
    }

    fn backing(&mut self, id: DeclarationId) -> Primitive {
        let Some(expression) = self.annotation_parameter(id, "Backing", "type") else {
            return Primitive::Byte;
        };
        match self.text(id, expression).as_deref() {
            Some("byte") => Primitive::Byte,
            Some("int") => Primitive::Int,
            Some("long") | None => Primitive::Long,
            Some(_) => {
                self.diagnostics.push(Diagnostic::new(
                    expression.span,
                    r#"an enum's backing type is "byte", "int" or "long""#,
                ));
                Primitive::Long
            }
        }
    }
}
