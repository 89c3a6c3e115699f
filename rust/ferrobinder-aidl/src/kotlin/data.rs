//! A structured parcelable is a data class, and a union a sealed class of them.

use super::Emitter;
use super::code::{block, commas, kdoc, lines, paragraphs, string_literal, tall_list};
use super::types::{Leaves, Shape, primitive_element};
use crate::diagnostic::Diagnostic;
use crate::model::{Declaration, Field, Kind, Primitive, Role, Type};
use crate::place;
use crate::surface::Surface;

/// A method has 255 slots for parameters, and `copy` needs ten of them for its defaults.
const MAX_SLOTS: usize = 245;

pub(super) fn check_size(declaration: &Declaration) -> Option<Diagnostic> {
    let Kind::Parcelable(fields) = &declaration.kind else {
        return None;
    };
    if matches!(declaration.role, Role::Sealed | Role::Exception) {
        return None;
    }
    let slots = fields.iter().map(|field| match field.ty.ty {
        _ if field.ty.surface == Some(Surface::Duration) => 2,
        Type::Primitive(Primitive::Long | Primitive::Double) => 2,
        _ => 1,
    });
    (slots.sum::<usize>() > MAX_SLOTS).then(|| {
        let name = &declaration.name;
        let message = format!("`{}` has too many fields for a Kotlin class", name.text);
        Diagnostic::new(name.span, message).help(format!(
            "keep to {MAX_SLOTS}, where `long` and `double` count twice; group the rest in parcelables"
        ))
    })
}

/// A field, as a property of a parcelable or a variant of a union.
struct Member<'a> {
    aidl: &'a Field,
    name: &'a str,
    shape: Shape<'a>,
    /// How a read error names it.
    place: String,
}

impl<'a> Emitter<'a> {
    pub(super) fn parcelable(&self, fields: &'a [Field]) -> String {
        let (members, path) = (self.members(fields), self.path_to(self.id));
        let properties = members.iter().map(|member| {
            let initial = self.initial_value(member.aidl, member.shape);
            let (docs, ty) = (kdoc(&member.aidl.docs), self.type_name(member.shape));
            format!("{docs}public val {}: {ty} = {initial}", member.name)
        });
        let (name, parcelable) = (&self.names().own, self.class("android.os.Parcelable"));
        let head = match fields {
            [] => format!("public class {name}"),
            _ => tall_list(&format!("public data class {name}"), properties),
        };
        let equality = (fields.is_empty() || members.iter().any(holds_array)).then(|| {
            let names: Vec<_> = members.iter().map(|member| member.name).collect();
            self.equality(&path, &names)
        });
        let writes = (members.iter())
            .map(|member| self.write(member.shape, &format!("value.{}", member.name)));
        let reads = members.iter().map(|member| {
            let read = self.read(member.shape, "", &member.place);
            let initial = self.initial_value(member.aidl, member.shape);
            format!("{} = if (hasMore) {read} else {initial}", member.name)
        });
        let write = match fields {
            [] => "writeSized {}".to_owned(),
            _ => block("writeSized", &lines(writes)),
        };
        let footprint = self.plan.footprints[self.id.0].min(i32::MAX as usize);
        let head_of_read = format!("readSized(footprint = {footprint})");
        let read = block(&head_of_read, &tall_list(&path, reads));
        let body = equality.into_iter().chain([self.wire(&write, &read)]);
        block(&format!("{head} : {parcelable}"), &paragraphs(body))
    }

    pub(super) fn union(&self, fields: &'a [Field]) -> String {
        let (members, path) = (self.members(fields), self.path_to(self.id));
        let tagged = || members.iter().enumerate();
        let variants = tagged().map(|(tag, member)| self.variant(member, tag == 0));
        let writes = tagged().map(|(tag, member)| {
            let write = self.write(member.shape, "value.value");
            let head = format!("is {path}.{} ->", member.name);
            block(&head, &format!("writeInt({tag})\n{write}"))
        });
        let reads = tagged().map(|(tag, member)| {
            let read = self.read(member.shape, "", &member.place);
            format!("{tag} -> {path}.{}({read})", member.name)
        });
        let union = &self.aidl().name.text;
        let unknown = format!("else -> unknownTag(\"{union}\", code)");
        let wire = self.wire(
            &block("when (value)", &lines(writes)),
            &block(
                &format!("when (val code = readInt(\"the tag of `{union}`\"))"),
                &lines(reads.chain([unknown])),
            ),
        );
        let (name, parcelable) = (&self.names().own, self.class("android.os.Parcelable"));
        let head = format!("public sealed class {name} : {parcelable}");
        block(
            &head,
            &paragraphs(variants.chain(self.tag(&members)).chain([wire])),
        )
    }

    fn tag(&self, members: &[Member<'a>]) -> Option<String> {
        let id = self.aidl().tag?;
        let (path, tag) = (self.path_to(self.id), self.path_to(id));
        let arms = (members.iter().zip(&self.plan.names[id.0].members))
            .map(|(member, name)| format!("is {path}.{} -> {tag}.{name}", member.name));
        let head =
            format!("/** Which field it holds. */\npublic val tag: {tag} get() = when (this)");
        Some(block(&head, &lines(arms)))
    }

    /// The first variant is the union's default.
    fn variant(&self, member: &Member<'a>, is_first: bool) -> String {
        let (path, name) = (self.path_to(self.id), member.name);
        let (docs, ty) = (kdoc(&member.aidl.docs), self.type_name(member.shape));
        let initial = match is_first {
            true => format!(" = {}", self.initial_value(member.aidl, member.shape)),
            false => String::new(),
        };
        let head =
            format!("{docs}public data class {name}(public val value: {ty}{initial}) : {path}()");
        match holds_array(member) {
            true => block(&head, &self.equality(&format!("{path}.{name}"), &["value"])),
            false => head,
        }
    }

    fn members(&self, fields: &'a [Field]) -> Vec<Member<'a>> {
        let named = fields.iter().zip(&self.names().members).enumerate();
        let member = |(index, (aidl, name)): (usize, (&'a Field, &'a String))| {
            let leaves = match aidl.ty.ty {
                _ if self.plan.recursive.contains(&(self.id, index)) => Leaves::Nullable,
                Type::Array(_) | Type::List(_) | Type::Map(_) => Leaves::Required,
                _ => Leaves::Defaulted,
            };
            Member {
                aidl,
                name,
                shape: self.shape(&aidl.ty, leaves),
                place: place::of_field(self.plan.model, self.aidl(), aidl),
            }
        };
        named.map(member).collect()
    }

    pub(super) fn equality(&self, class: &str, properties: &[&str]) -> String {
        let (any, contents) = (self.builtin("Any"), self.support("Contents"));
        let of = |owner: &str| commas(properties.iter().map(|name| format!("{owner}.{name}")));
        let list = format!("{}<{any}?>", self.builtin("collections.listOf"));
        let (ours, theirs) = (of("this"), of("other"));
        format!(
            "override fun equals(other: {any}?): {} =\n    \
                 other is {class} && {contents}.equal({list}({ours}), {list}({theirs}))\n\n\
             override fun hashCode(): {} = {contents}.hash({list}({ours}))",
            self.builtin("Boolean"),
            self.builtin("Int"),
        )
    }

    /// What makes the class a `Parcelable`, and what else is nested in it.
    pub(super) fn wire(&self, write: &str, read: &str) -> String {
        let (path, int, unit) = (
            self.path_to(self.id),
            self.builtin("Int"),
            self.builtin("Unit"),
        );
        let parcel = self.class("android.os.Parcel");
        let (writer, reader) = (self.support("ParcelWriter"), self.support("ParcelReader"));
        let codec = format!(
            "internal object Wire : {}<{path}>({})",
            self.support("StructuredCodec"),
            string_literal(&self.aidl().java_class),
        );
        let fields = format!(
            "override fun {writer}.writeFields(value: {path}): {unit} = {write}\n\n\
             override fun {reader}.readFields(): {path} = {read}\n\n\
             override fun newArray(size: {int}): {}<{path}?> = {}(size)",
            self.builtin("Array"),
            self.builtin("arrayOfNulls"),
        );
        let creator = format!(
            "@{}\npublic val CREATOR: {}.Creator<{path}> = Wire",
            self.builtin("jvm.JvmField"),
            self.class("android.os.Parcelable"),
        );
        let companion = paragraphs([self.constants(), creator]);
        paragraphs([
            format!("override fun describeContents(): {int} = Wire.describeContents(this)"),
            format!(
                "override fun writeToParcel(parcel: {parcel}, flags: {int}): {unit} = \
                 Wire.writeToParcel(this, parcel, flags)"
            ),
            if self.is_from_rust() {
                String::new()
            } else {
                self.nested()
            },
            block(&codec, &fields),
            block("public companion object", &companion),
        ])
    }
}

/// A data class would compare such a field by identity.
fn holds_array(member: &Member<'_>) -> bool {
    let mut ty = member.shape.ty;
    while let (Type::FixedArray(inner, _) | Type::Map(inner), None) = (ty, primitive_element(ty)) {
        ty = inner;
    }
    primitive_element(ty).is_some() || matches!(ty, Type::RawList | Type::RawMap)
}
