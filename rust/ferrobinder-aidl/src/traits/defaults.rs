//! A field's default. Every language must agree on it, so it is one that AIDL can state.

use heck::ToShoutySnakeCase;
use syn::ext::IdentExt;
use syn::{Attribute, Expr, ExprLit, ExprUnary, Lit, Meta, UnOp};

use super::modules::{Item, Syntax};
use super::{Lowered, Lowering, attributes, span};
use crate::diagnostic::Diagnostic;
use crate::model::{DeclarationId, Kind, Primitive, Type, Value};
use crate::surface::Surface;

const CHOICES: &str = "use an `Option`, or a default that is a literal number, `bool` or string \
    (of ASCII, without `\\` or `\"`), a variant of an enum without fields, or an empty collection";

impl Lowering<'_> {
    /// `None` for an `Option` too.
    pub(super) fn default(
        &self,
        item: &Item,
        attributes: &[Attribute],
        surface: &Surface,
    ) -> Lowered<Option<Value>> {
        let Some(option) = attributes::data_option(attributes, "default") else {
            return Ok(None);
        };
        let value = match (&option, surface) {
            (Meta::NameValue(given), Surface::Option(_)) if !is_none(&given.value) => {
                let error =
                    Diagnostic::new(span(item.file, &option), "an `Option` starts as `None`");
                return Err(error.help("leave out the default, or the `Option`"));
            }
            (_, Surface::Option(_)) => return Ok(None),
            (Meta::NameValue(given), _) => self.given(&given.value, surface),
            _ => self.implied(surface),
        };
        let refuse = || {
            Diagnostic::new(span(item.file, &option), "AIDL cannot state this default")
                .help(CHOICES)
        };
        value.map(Some).ok_or_else(refuse)
    }

    /// What `Default::default` gives.
    fn implied(&self, surface: &Surface) -> Option<Value> {
        Some(match (surface, primitive_of(surface)) {
            (_, Some(Primitive::Boolean)) => Value::Boolean(false),
            (_, Some(Primitive::Float | Primitive::Double)) => Value::Float(0.0),
            (_, Some(_)) => Value::Integer(0),
            (Surface::Plain(Type::String), _) => Value::String(String::new()),
            (Surface::List(_, None) | Surface::Set(_) | Surface::Map(..), _) => {
                Value::Array(Vec::new())
            }
            (Surface::Plain(Type::Declared(id)), _) => {
                let index = self.ids.iter().position(|known| *known == Some(*id))?;
                let Syntax::Enum { written, .. } = &self.crates.items[index].syntax else {
                    return None;
                };
                let marked = (written.variants.iter())
                    .find(|it| attributes::find(&it.attrs, "default").is_some())?;
                return self.enumerator(*id, &marked.ident);
            }
            _ => return None,
        })
    }

    fn given(&self, value: &Expr, surface: &Surface) -> Option<Value> {
        let (sign, literal) = signed(value);
        Some(match (primitive_of(surface), literal, surface) {
            (Some(Primitive::Boolean), Some(Lit::Bool(flag)), _) => Value::Boolean(flag.value),
            (Some(Primitive::Float | Primitive::Double), Some(Lit::Float(number)), _) => {
                Value::Float(
                    f64::from(sign)
                        * number
                            .base10_parse()
                            .ok()
                            .filter(|it: &f64| it.is_finite())?,
                )
            }
            // An unsigned number has the bits of a signed one.
            (Some(Primitive::Byte), ..) => Value::Integer((integer(value)? as i8).into()),
            (Some(Primitive::Int), ..) => Value::Integer((integer(value)? as i32).into()),
            (Some(Primitive::Long), ..) => Value::Integer(integer(value)? as i64),
            (_, Some(Lit::Str(text)), Surface::Plain(Type::String)) => {
                let is_plain = |byte: u8| matches!(byte, b' '..=b'~') && !b"\\\"".contains(&byte);
                Value::String(Some(text.value()).filter(|text| text.bytes().all(is_plain))?)
            }
            (.., Surface::Plain(Type::Declared(id))) => match value {
                Expr::Path(path) => return self.enumerator(*id, &path.path.segments.last()?.ident),
                _ => return None,
            },
            _ => return None,
        })
    }

    fn enumerator(&self, id: DeclarationId, variant: &proc_macro2::Ident) -> Option<Value> {
        let Kind::Enum(enumeration) = &self.model[id].kind else {
            return None;
        };
        let wanted = variant.unraw().to_string().to_shouty_snake_case();
        let mut names = enumeration
            .enumerators
            .iter()
            .map(|it| it.name.text.to_shouty_snake_case());
        names
            .position(|name| name == wanted)
            .map(|index| Value::Enumerator(id, index))
    }
}

fn is_none(value: &Expr) -> bool {
    matches!(value, Expr::Path(it) if it.path.is_ident("None"))
}

fn primitive_of(surface: &Surface) -> Option<Primitive> {
    match surface {
        Surface::Plain(Type::Primitive(primitive)) => Some(*primitive),
        Surface::Integer(integer) => integer.carrier(),
        _ => None,
    }
}

fn signed(value: &Expr) -> (i8, Option<&Lit>) {
    match value {
        Expr::Lit(ExprLit { lit, .. }) => (1, Some(lit)),
        Expr::Unary(ExprUnary {
            op: UnOp::Neg(_),
            expr,
            ..
        }) => {
            let (sign, literal) = signed(expr);
            (-sign, literal)
        }
        _ => (1, None),
    }
}

pub(super) fn integer(value: &Expr) -> Option<i128> {
    match signed(value) {
        (sign, Some(Lit::Int(number))) => {
            Some(i128::from(sign) * number.base10_parse::<i128>().ok()?)
        }
        _ => None,
    }
}
