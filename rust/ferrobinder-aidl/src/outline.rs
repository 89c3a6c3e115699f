//! Where a method's parcels have binders and descriptors.
//!
//! Java's `Parcel` does not tell, so an app's transport follows an outline to them.
//! `OutlineWalk.java` says what each sign means.

use std::collections::HashSet;

use crate::model::{DeclarationId, Direction, Interface, Kind, Method, Model, Primitive, Type};
use crate::recursion;

/// From this length on, an outline leaves the rest to a search. Types can multiply without end.
const MAX_LENGTH: usize = 200;

/// Anything, up to the end of the parcel or of the parcelable around it.
const ANYTHING: &str = "*";

/// What an `out` array sends.
const LENGTH: Type = Type::Primitive(Primitive::Int);

/// The hand-written parcelables whose layout is known.
const KNOWN: [(&str, &str); 6] = [
    ("android.app.PendingIntent", "B"),
    ("android.os.Bundle", "U"),
    ("android.os.Messenger", "B"),
    ("android.os.PersistableBundle", "U"),
    ("android.os.ResultReceiver", "B"),
    ("dev.ferrobinder.Blob", "wP"),
];

/// Those that never hold an object, though their length is their own affair.
const PLAIN: [&str; 2] = ["android.content.ComponentName", "android.net.Uri"];

#[derive(Clone, Copy)]
pub(crate) enum Side {
    Arguments,
    Reply,
}

pub(crate) struct Outliner<'a> {
    model: &'a Model,
    /// The declarations whose values can hold an object.
    holders: HashSet<DeclarationId>,
}

impl<'a> Outliner<'a> {
    pub(crate) fn new(model: &'a Model) -> Self {
        let is_holder = |id: DeclarationId| match &model[id].kind {
            Kind::Interface(_) | Kind::OpaqueInterface => true,
            Kind::UnstructuredParcelable => !PLAIN.contains(&model[id].qualified_name.as_str()),
            _ => (model[id].fields().iter()).any(|field| is_built_in_holder(&field.ty.ty)),
        };
        let direct = model.iter().map(|(id, _)| id).filter(|&id| is_holder(id));
        let holders = recursion::reachable(direct, &recursion::containers(model));
        Self { model, holders }
    }

    pub(crate) fn can_hold_objects(&self, method: &Method, side: Side) -> bool {
        values(method, side).any(|ty| self.is_holder(ty))
    }

    /// The text that `Outlines.java` reads.
    pub(crate) fn interface(&self, interface: &Interface, side: Side) -> String {
        let header = match side {
            // The length, the units and the terminator.
            Side::Arguments => format!("T{}", 2 + interface.descriptor.encode_utf16().count() / 2),
            Side::Reply => "R".to_owned(),
        };
        let mut methods = Vec::from_iter(&interface.methods);
        methods.retain(|method| self.can_hold_objects(method, side));
        methods.sort_by_key(|method| method.code);
        let outlines = methods.iter().map(|method| {
            let mut writer = Writer {
                outliner: self,
                text: format!("{}:{header}", method.code),
                open: Vec::new(),
            };
            writer.sequence(&Vec::from_iter(values(method, side)));
            writer.text
        });
        Vec::from_iter(outlines).join(" ")
    }

    pub(crate) fn is_holder(&self, ty: &Type) -> bool {
        match ty.innermost() {
            _ if matches!(ty, Type::Stream(_)) => true,
            Type::Declared(id) => self.holders.contains(id),
            other => is_built_in_holder(other),
        }
    }
}

fn is_built_in_holder(ty: &Type) -> bool {
    let is_plain = matches!(
        ty.innermost(),
        Type::Primitive(_) | Type::String | Type::Declared(_)
    );
    !is_plain || matches!(ty, Type::Stream(_))
}

/// The types in one of a method's parcels, in their order.
fn values(method: &Method, side: Side) -> impl Iterator<Item = &Type> {
    let is_reply = matches!(side, Side::Reply);
    let result = method.result.iter().filter(move |_| is_reply);
    let arguments = method.arguments.iter().filter_map(move |argument| {
        match (argument.direction, side, &argument.ty.ty) {
            (Direction::Out, Side::Arguments, Type::Array(_)) => Some(&LENGTH),
            (Direction::Out, Side::Arguments, _) | (Direction::In, Side::Reply, _) => None,
            (.., ty) => Some(ty),
        }
    });
    result.map(|result| &result.ty).chain(arguments)
}

struct Writer<'a> {
    outliner: &'a Outliner<'a>,
    text: String,
    /// The parcelables and unions that are being written.
    open: Vec<DeclarationId>,
}

impl Writer<'_> {
    /// Values that end where their parcel or their parcelable does, so the plain tail is left out.
    fn sequence(&mut self, types: &[&Type]) {
        let last = types.iter().rposition(|ty| self.outliner.is_holder(ty));
        self.each(&types[..last.map_or(0, |last| last + 1)]);
    }

    fn each(&mut self, types: &[&Type]) {
        for ty in types {
            if self.text.len() >= MAX_LENGTH {
                return self.text.push_str(ANYTHING);
            }
            self.value(ty);
        }
    }

    fn value(&mut self, ty: &Type) {
        let text = match ty {
            Type::Primitive(Primitive::Long | Primitive::Double) => "d",
            Type::Primitive(_) => "w",
            Type::String => "s",
            Type::CharSequence => "(*)",
            Type::Binder => "B",
            Type::Stream(_) => "(B)",
            Type::FileDescriptor => "D",
            Type::ParcelFileDescriptor => "(P)",
            Type::ParcelableHolder => "(wL)",
            Type::RawList => "[V]",
            Type::RawMap => "[VV]",
            Type::Map(value) => return self.between("[s", |it| it.value(value), "]"),
            Type::Array(element) | Type::FixedArray(element, _) | Type::List(element) => {
                match self.primitive(element) {
                    Some(Primitive::Byte) => "b",
                    Some(Primitive::Long | Primitive::Double) => "l",
                    Some(_) => "i",
                    None => return self.between("[", |it| it.value(element), "]"),
                }
            }
            Type::Declared(id) => return self.declared(*id),
        };
        self.text += text;
    }

    fn declared(&mut self, id: DeclarationId) {
        let declaration = &self.outliner.model[id];
        let fields = Vec::from_iter(declaration.fields().iter().map(|field| &field.ty.ty));
        let is_recursive = self.open.contains(&id);
        self.open.push(id);
        match &declaration.kind {
            Kind::Interface(_) | Kind::OpaqueInterface => self.value(&Type::Binder),
            Kind::Enum(enumeration) => self.value(&Type::Primitive(enumeration.backing)),
            Kind::Parcelable(_) if is_recursive => self.text += "({*})",
            Kind::Parcelable(_) => self.between("({", |it| it.sequence(&fields), "})"),
            Kind::Union(_) if is_recursive => self.text += "(*)",
            Kind::Union(_) => self.between("(<", |it| it.each(&fields), ">)"),
            Kind::UnstructuredParcelable => {
                let name = &declaration.qualified_name;
                let known = KNOWN.iter().find(|(class, _)| class == name);
                let body = known.map_or(ANYTHING, |(_, outline)| outline);
                self.between("(", |it| it.text += body, ")");
            }
        }
        self.open.pop();
    }

    fn between(&mut self, opening: &str, write: impl FnOnce(&mut Self), closing: &str) {
        self.text += opening;
        write(self);
        self.text += closing;
    }

    /// What an element is on the wire, if it is a number.
    fn primitive(&self, ty: &Type) -> Option<Primitive> {
        match ty {
            Type::Primitive(primitive) => Some(*primitive),
            Type::Declared(id) => match &self.outliner.model[*id].kind {
                Kind::Enum(enumeration) => Some(enumeration.backing),
                _ => None,
            },
            _ => None,
        }
    }
}
