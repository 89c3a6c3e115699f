//! The AIDL type that carries each Rust type, and the parcelables that it takes. The core's module
//! `wire` writes the same.

use heck::ToUpperCamelCase;

use super::Lowering;
use crate::model::{Declaration, DeclarationId, Field, Kind, Name, Primitive, Role, Type, TypeUse};
use crate::source::Span;
use crate::surface::{Integer, Surface};
use crate::syntax::qualify;

const LONG: Surface = Surface::Plain(Type::Primitive(Primitive::Long));
const INT: Surface = Surface::Plain(Type::Primitive(Primitive::Int));
const UNSIGNED_LONG: Surface = Surface::Integer(Integer::U64);

/// A parcelable that stands for a Rust type. Each package has its own.
#[derive(PartialEq)]
pub(super) struct Helper {
    package: String,
    name: String,
    docs: &'static str,
    fields: Vec<(&'static str, Surface)>,
}

/// What a type is needed for.
#[derive(Clone, Copy)]
struct Need {
    owner: DeclarationId,
    span: Span,
}

impl Lowering<'_> {
    /// `member` is the path from `owner` to the value.
    pub(super) fn type_use(
        &mut self,
        owner: DeclarationId,
        member: &[&str],
        surface: Surface,
        span: Span,
    ) -> TypeUse {
        let need = Need { owner, span };
        let ty = match &surface {
            Surface::Outcome(value, error) => {
                self.outcome(need, member[0], value.as_deref(), *error)
            }
            other => self.carrier(need, other),
        };
        TypeUse {
            ty,
            full_name: [&[&*self.model[owner].qualified_name], member]
                .concat()
                .join("."),
            nullable: matches!(surface, Surface::Option(_)),
            nullable_in_maps: false,
            is_string16: false,
            heap: false,
            surface: Some(surface),
            span,
        }
    }

    pub(super) fn field(
        &mut self,
        owner: DeclarationId,
        name: Name,
        surface: Surface,
        span: Span,
    ) -> Field {
        Field {
            ty: self.type_use(owner, &[&name.text], surface, span),
            name,
            docs: String::new(),
            default: None,
        }
    }

    fn carrier(&mut self, need: Need, surface: &Surface) -> Type {
        let (docs, fields) = match surface {
            Surface::Plain(ty) => return ty.clone(),
            Surface::Integer(integer) => match (integer.carrier(), integer) {
                (Some(primitive), _) => return Type::Primitive(primitive),
                (None, Integer::I128) => (
                    "A number of 128 bits.",
                    vec![("high", LONG), ("low", UNSIGNED_LONG)],
                ),
                (None, _) => (
                    "An unsigned number of 128 bits.",
                    vec![("high", UNSIGNED_LONG), ("low", UNSIGNED_LONG)],
                ),
            },
            Surface::Duration => (
                "A span of time.",
                vec![("seconds", UNSIGNED_LONG), ("nanos", INT)],
            ),
            Surface::SystemTime => (
                "A time, counted from 1970 in UTC. `nanos` is never negative.",
                vec![("seconds", LONG), ("nanos", INT)],
            ),
            Surface::Option(inner) if inner.needs_box_for_null(self.model) => {
                return self.boxed(need, inner);
            }
            Surface::Option(inner) => return self.carrier(need, inner),
            Surface::List(element, Some(length)) => {
                return Type::FixedArray(self.element_carrier(need, element), *length);
            }
            Surface::List(element, None) | Surface::Set(element) => {
                return Type::Array(self.element_carrier(need, element));
            }
            Surface::Stream(item) => return Type::Stream(Box::new(self.carrier(need, item))),
            Surface::Map(key, value) => {
                let name = format!("{}{}Entry", self.word(key), self.word(value));
                let fields = vec![("key", (**key).clone()), ("value", (**value).clone())];
                let docs = "An entry of a map. No two in an array may have the same key.";
                return Type::Array(Box::new(self.helper(need, name, docs, fields)));
            }
            Surface::Outcome(..) => unreachable!("only a method's whole result is one"),
        };
        self.helper(need, self.word(surface), docs, fields)
    }

    fn element_carrier(&mut self, need: Need, element: &Surface) -> Box<Type> {
        Box::new(match element.needs_box_as_element() {
            true => self.boxed(need, element),
            false => self.carrier(need, element),
        })
    }

    fn boxed(&mut self, need: Need, inner: &Surface) -> Type {
        let docs = "Holds a value that could not otherwise be null, or be in an array.";
        self.helper(
            need,
            format!("Boxed{}", self.word(inner)),
            docs,
            vec![("value", inner.clone())],
        )
    }

    /// The error comes first, since a union starts as its first field, and a stream has no default.
    fn outcome(
        &mut self,
        need: Need,
        method: &str,
        value: Option<&Surface>,
        error: DeclarationId,
    ) -> Type {
        let name = |text: &str| Name {
            text: text.to_owned(),
            span: need.span,
        };
        let union = name(&format!("{}Result", method.to_upper_camel_case()));
        let id = self.model.add_nested(need.owner, union, Role::Helper);
        let (value_name, value) = match value {
            Some(value) => ("value", value.clone()),
            None => ("done", Surface::Plain(Type::Primitive(Primitive::Boolean))),
        };
        let fields = [
            ("error", Surface::Plain(Type::Declared(error))),
            (value_name, value),
        ]
        .map(|(text, surface)| self.field(id, name(text), surface, need.span));
        let declaration = &mut self.model.declarations[id.0];
        declaration.docs = format!("What `{method}` returns, or why it has failed.");
        declaration.kind = Kind::Union(fields.into());
        Type::Declared(id)
    }

    fn helper(
        &mut self,
        need: Need,
        name: String,
        docs: &'static str,
        fields: Vec<(&'static str, Surface)>,
    ) -> Type {
        let package = self.model[need.owner].package.clone();
        let helper = Helper {
            package,
            name,
            docs,
            fields,
        };
        if let Some((_, id)) = self.helpers.iter().find(|(known, _)| *known == helper) {
            return Type::Declared(*id);
        }
        let mut text = helper.name.clone();
        while self.model.find(&qualify(&helper.package, &text)).is_some() {
            text += "Value";
        }
        let name = |text: &str| Name {
            text: text.to_owned(),
            span: need.span,
        };
        let empty = Declaration::new(
            &helper.package,
            name(&text),
            Role::Helper,
            Kind::Parcelable(Vec::new()),
        );
        let id = self.model.add(Declaration {
            docs: docs.to_owned(),
            ..empty
        });
        let fields = (helper.fields.iter())
            .map(|(text, surface)| self.field(id, name(text), surface.clone(), need.span));
        self.model.declarations[id.0].kind = Kind::Parcelable(fields.collect());
        self.helpers.push((helper, id));
        Type::Declared(id)
    }

    /// The type, as a part of a helper's name.
    fn word(&self, surface: &Surface) -> String {
        match surface {
            Surface::Plain(Type::Primitive(primitive)) => format!("{primitive:?}"),
            Surface::Plain(Type::Declared(id)) => self.model[*id].name.text.replace('.', ""),
            Surface::Plain(other) => format!("{other:?}"),
            Surface::Integer(integer) => format!("{integer:?}"),
            Surface::Option(inner) => format!("Optional{}", self.word(inner)),
            Surface::List(element, None) => format!("{}Array", self.word(element)),
            Surface::List(element, Some(length)) => format!("{}Array{length}", self.word(element)),
            Surface::Set(element) => format!("{}Set", self.word(element)),
            Surface::Map(key, value) => format!("{}{}Map", self.word(key), self.word(value)),
            other => format!("{other:?}"),
        }
    }
}
