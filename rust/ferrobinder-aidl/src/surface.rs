//! What a Rust type means, where that is more than the AIDL type that carries it.

use crate::model::{DeclarationId, Model, Primitive, Type};

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Surface {
    /// A type that AIDL has too, and that contains no other.
    Plain(Type),
    Integer(Integer),
    Duration,
    SystemTime,
    Option(Box<Self>),
    /// With its length, if that is fixed.
    List(Box<Self>, Option<usize>),
    Set(Box<Self>),
    Map(Box<Self>, Box<Self>),
    Stream(Box<Self>),
    /// A method's value, unless that is `()`, and its typed error.
    Outcome(Option<Box<Self>>, DeclarationId),
}

/// An integer type that AIDL lacks.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Integer {
    U8,
    I16,
    U16,
    U32,
    U64,
    Isize,
    Usize,
    I128,
    U128,
}

impl Integer {
    pub(crate) const ALL: [Self; 9] = [
        Self::U8,
        Self::I16,
        Self::U16,
        Self::U32,
        Self::U64,
        Self::Isize,
        Self::Usize,
        Self::I128,
        Self::U128,
    ];

    pub(crate) fn rust_name(self) -> String {
        format!("{self:?}").to_lowercase()
    }

    /// `None` if it takes a parcelable.
    pub(crate) fn carrier(self) -> Option<Primitive> {
        match self {
            Self::U8 => Some(Primitive::Byte),
            Self::I16 | Self::U16 | Self::U32 => Some(Primitive::Int),
            Self::U64 | Self::Isize | Self::Usize => Some(Primitive::Long),
            Self::I128 | Self::U128 => None,
        }
    }
}

impl Surface {
    /// Whether an array of it is one of Kotlin's own classes, and of which primitive.
    pub(crate) fn array_primitive(&self) -> Option<Primitive> {
        match self {
            Self::Plain(Type::Primitive(primitive)) => Some(*primitive),
            Self::Integer(Integer::U8) => Some(Primitive::Byte),
            _ => None,
        }
    }

    /// Whether Kotlin would compare it by identity.
    pub(crate) fn holds_array(&self) -> bool {
        match self {
            Self::List(element, _) => element.array_primitive().is_some() || element.holds_array(),
            Self::Option(inner) | Self::Map(_, inner) => inner.holds_array(),
            _ => false,
        }
    }

    /// What its AIDL type does not say, and a peer must know. It may be empty.
    pub(crate) fn remark(&self) -> String {
        match self {
            Self::Integer(integer) if integer.carrier().is_some() => integer.rust_name(),
            Self::Set(element) => match element.remark().as_str() {
                "" => "set".to_owned(),
                element => format!("set of {element}"),
            },
            Self::Option(inner) | Self::List(inner, _) | Self::Stream(inner) => inner.remark(),
            _ => String::new(),
        }
    }
}

/// A *box* is a parcelable of one field, for where AIDL cannot have the value itself.
impl Surface {
    pub(crate) fn needs_box_for_null(&self, model: &Model) -> bool {
        match self {
            Self::Plain(ty) => model.is_scalar(ty),
            Self::Integer(integer) => integer.carrier().is_some(),
            other => matches!(other, Self::Option(_)),
        }
    }

    pub(crate) fn needs_box_as_element(&self) -> bool {
        matches!(
            self,
            Self::Option(_) | Self::List(..) | Self::Set(_) | Self::Map(..)
        )
    }
}
