//! The code that writes and reads a value, through the codecs of `ferrobinder-ktx`.

use super::Emitter;
use super::code::string_literal;
use super::types::{Shape, primitive_name};
use crate::model::{DeclarationId, Kind, Primitive, Role, Type};

impl<'a> Emitter<'a> {
    /// A call on a `ParcelWriter`.
    pub(super) fn write(&self, shape: Shape<'a>, value: &str) -> String {
        if let Some(surface) = shape.surface {
            return self.write_surface(surface, value);
        }
        match (self.scalar(shape.ty).map(primitive_name), shape.ty) {
            (Some(name), Type::Primitive(_)) => format!("write{name}({value})"),
            (Some(name), _) => format!("write{name}({value}.value)"),
            (None, _) => format!("write({value}, {})", self.codec(shape)),
        }
    }

    /// A call on the `ParcelReader` that `reader` leads to. `place` names the value in errors.
    pub(super) fn read(&self, shape: Shape<'a>, reader: &str, place: &str) -> String {
        if let Some(surface) = shape.surface {
            return self.read_surface(surface, reader, place);
        }
        let place = string_literal(place);
        match (self.scalar(shape.ty).map(primitive_name), shape.ty) {
            (Some(name), Type::Primitive(_)) => format!("{reader}read{name}({place})"),
            (Some(name), _) => format!("{}({reader}read{name}({place}))", self.type_name(shape)),
            (None, _) => format!("{reader}read({place}, {})", self.codec(shape)),
        }
    }

    pub(super) fn codec(&self, shape: Shape<'a>) -> String {
        let codec = match shape.ty {
            Type::Primitive(primitive) => self.scalar_codec(*primitive),
            Type::String => self.reference("string"),
            Type::CharSequence => self.reference("charSequence"),
            Type::Binder => self.reference("binder"),
            Type::FileDescriptor => self.reference("rawDescriptor"),
            Type::ParcelFileDescriptor => {
                self.hand_written(&self.class("android.os.ParcelFileDescriptor"))
            }
            Type::ParcelableHolder => {
                self.reference(&format!("holder(isVintf = {})", self.aidl().is_vintf))
            }
            Type::RawList => self.container(&format!("list({})", self.reference("tagged"))),
            Type::RawMap => self.container(&format!("map({0}, {0})", self.reference("tagged"))),
            Type::Map(_) => {
                let (keys, values) = (self.reference("string"), self.codec(self.element(shape)));
                self.container(&format!("map({keys}, {values})"))
            }
            Type::Stream(item) => self.reference(&format!(
                "stream({}, holdsObjects = {})",
                self.codec(self.element(shape)),
                self.plan.outliner.is_holder(item),
            )),
            Type::Array(_) | Type::List(_) => self.array_codec(shape),
            Type::FixedArray(_, size) => format!("{}.sized({size})", self.array_codec(shape)),
            Type::Declared(id) => self.declared_codec(*id),
        };
        codec + if shape.is_nullable { ".orNull" } else { "" }
    }

    fn declared_codec(&self, id: DeclarationId) -> String {
        match self.kind(id) {
            Kind::Parcelable(_) | Kind::Union(_) => self.path_to(id) + ".Wire",
            Kind::Enum(_) if self.plan.model[id].role != Role::Aidl => self.path_to(id) + ".Wire",
            Kind::Interface(_) => {
                self.reference(&format!("typedBinder({}::from)", self.path_to(id)))
            }
            Kind::Enum(enumeration) => format!(
                "{}.wrapping({}, {{ {}(it) }}, {{ it.value }})",
                self.support("Scalars"),
                self.scalar_codec(enumeration.backing),
                self.path_to(id),
            ),
            Kind::OpaqueInterface => self.reference("binder"),
            Kind::UnstructuredParcelable => self.hand_written(&self.path_to(id)),
        }
    }

    fn array_codec(&self, shape: Shape<'a>) -> String {
        let element = self.element(shape);
        self.container(&match (element.ty, self.scalar(element.ty)) {
            (Type::Primitive(primitive), _) => primitive_name(*primitive).to_lowercase() + "Array",
            (_, Some(Primitive::Byte)) => {
                let enumeration = self.type_name(element);
                format!("byteEnums({{ {enumeration}(it) }}, {{ it.value }})")
            }
            _ => format!("list({})", self.codec(element)),
        })
    }

    fn hand_written(&self, class: &str) -> String {
        self.reference(&format!("parcelable({class}.CREATOR)"))
    }

    fn scalar_codec(&self, primitive: Primitive) -> String {
        let name = primitive_name(primitive).to_lowercase();
        format!("{}.{name}", self.support("Scalars"))
    }

    pub(super) fn reference(&self, member: &str) -> String {
        format!("{}.{member}", self.support("References"))
    }

    pub(super) fn container(&self, member: &str) -> String {
        format!("{}.{member}", self.support("Containers"))
    }
}
