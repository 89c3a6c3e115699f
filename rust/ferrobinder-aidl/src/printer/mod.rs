//! The back end that prints interfaces written in Rust as plain AIDL.

mod names;
pub(crate) mod reading;

use std::collections::{BTreeMap, BTreeSet, HashSet};
use std::path::PathBuf;

use self::names::{class_name, member_name, method_name, qualified_name};
use crate::diagnostic::Diagnostic;
use crate::model::{
    Declaration, DeclarationId, Field, Kind, Method, Model, Permissions, Primitive, Role, Type,
    TypeUse, Value,
};
use crate::recursion::{self, FieldId};
use crate::sdk;
use crate::surface::Surface;

/// By these first lines, the check for compatibility knows the files again.
const HEADER: &str = "// Printed by ferrobinder from Rust. Do not edit.";
const HELPER_HEADER: &str =
    "// Printed by ferrobinder for a Rust type that AIDL lacks. Do not edit.";

/// Starts the last line of a method's comment. With `@EnforcePermission`, Google's Java would need
/// classes that no app can use.
const PERMISSIONS: &str = "A service must refuse a caller that lacks any of: ";

/// Each file by its relative path, unless there is an error.
pub(crate) fn print(
    model: &Model,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<BTreeMap<PathBuf, String>> {
    if diagnostics.is_empty()
        && model
            .declarations
            .iter()
            .all(|found| found.role == Role::Aidl)
    {
        let error =
            Diagnostic::unlocated("there is no trait with `#[ferrobinder::interface]` to print");
        diagnostics.push(error.help("give the crate's src/lib.rs as a source"));
    }
    let mut ours = (model.declarations.iter()).filter(|found| found.role != Role::Aidl);
    diagnostics.extend(ours.find_map(|found| {
        let word = names::keyword_in(&found.package)?;
        let message = format!("a package cannot have the word `{word}` in AIDL or Java");
        Some(Diagnostic::new(found.name.span, message).help("choose another package"))
    }));
    diagnostics.is_empty().then(|| files(model))
}

fn files(model: &Model) -> BTreeMap<PathBuf, String> {
    let printer = Printer {
        model,
        recursive: recursion::boxed_fields(model),
    };
    let ours = || model.iter().filter(|(_, found)| found.role != Role::Aidl);
    let files = ours()
        .filter(|(_, found)| found.parent.is_none())
        .map(|(id, found)| {
            let header = if found.role == Role::Helper {
                HELPER_HEADER
            } else {
                HEADER
            };
            file(header, &qualified_name(model, id), &printer.declaration(id))
        });
    let used = ours().flat_map(|(_, found)| found.type_uses());
    let runtime: BTreeSet<_> = used
        .flat_map(|used| runtime_classes(model, &used.ty))
        .collect();
    let declared = (runtime.into_iter())
        .map(|(name, class)| file(HELPER_HEADER, name, &format!("parcelable {class};")));
    files.chain(declared).collect()
}

/// Google's compiler must be told of the classes in our jar.
fn runtime_classes(model: &Model, ty: &Type) -> impl Iterator<Item = (&'static str, &'static str)> {
    let is_blob =
        matches!(ty.innermost(), Type::Declared(id) if model[*id].qualified_name == sdk::BLOB);
    let stream = matches!(ty, Type::Stream(_)).then_some((sdk::STREAM, "Stream<T>"));
    stream
        .into_iter()
        .chain(is_blob.then_some((sdk::BLOB, "Blob")))
}

fn file(header: &str, qualified_name: &str, code: &str) -> (PathBuf, String) {
    let (package, _) = qualified_name.rsplit_once('.').expect("it has a package");
    let path = PathBuf::from_iter(qualified_name.split('.')).with_extension("aidl");
    (path, format!("{header}\npackage {package};\n\n{code}\n"))
}

struct Printer<'a> {
    model: &'a Model,
    /// The fields that C++ must keep on the heap.
    recursive: HashSet<FieldId>,
}

impl Printer<'_> {
    fn declaration(&self, id: DeclarationId) -> String {
        let declaration = &self.model[id];
        let fields = || {
            (declaration.fields().iter().enumerate())
                .map(|(index, field)| self.field((id, index), field))
        };
        let (keyword, mut members): (_, Vec<_>) = match &declaration.kind {
            Kind::Interface(interface) => (
                "interface",
                interface.methods.iter().map(|it| self.method(it)).collect(),
            ),
            Kind::Union(_) => (
                "@JavaDerive(equals=true, toString=true)\nunion",
                fields().collect(),
            ),
            Kind::Enum(enumeration) => {
                let enumerators = enumeration.enumerators.iter();
                let lines = enumerators.map(|it| {
                    format!(
                        "{}{} = {},",
                        comment(&it.docs),
                        member_name(&it.name),
                        it.value
                    )
                });
                ("@Backing(type=\"int\")\nenum", lines.collect())
            }
            _ => (
                "@JavaDerive(equals=true, toString=true)\nparcelable",
                fields().collect(),
            ),
        };
        let children = self
            .model
            .iter()
            .filter(|(_, found)| found.parent == Some(id));
        members.extend(children.map(|(child, _)| format!("\n{}", self.declaration(child))));
        let head = format!(
            "{}{keyword} {}",
            comment(&docs_of(declaration)),
            class_name(self.model, id)
        );
        let lines = members.iter().flat_map(|member| member.lines());
        let body: String = lines
            .map(|line| format!("    {line}").trim_end().to_owned() + "\n")
            .collect();
        match body.is_empty() {
            true => format!("{head} {{}}"),
            false => format!("{head} {{\n{body}}}"),
        }
    }

    fn method(&self, method: &Method) -> String {
        let arguments = method.arguments.iter().map(|argument| {
            let direction = if self.model.is_scalar(&argument.ty.ty) {
                ""
            } else {
                "in "
            };
            format!(
                "{direction}{} {}",
                self.type_use(&argument.ty, false),
                member_name(&argument.name)
            )
        });
        let result = (method.result.as_ref())
            .map_or_else(|| "void".to_owned(), |it| self.type_use(it, false));
        let docs = match &method.permissions {
            Some(Permissions::AllOf(names)) => {
                format!("{}\n\n{PERMISSIONS}{}", method.docs, names.join(", "))
            }
            _ => method.docs.clone(),
        };
        format!(
            "{}{}{result} {}({});",
            comment(docs.trim_start()),
            if method.oneway { "oneway " } else { "" },
            method_name(&method.name),
            Vec::from_iter(arguments).join(", "),
        )
    }

    fn field(&self, id: FieldId, field: &Field) -> String {
        let ty = self.type_use(&field.ty, self.recursive.contains(&id));
        let default = (field.default.as_ref()).map_or_else(String::new, |it| {
            format!(" = {}", self.value(it, &field.ty.ty))
        });
        format!(
            "{}{ty} {}{default};",
            comment(&field.docs),
            member_name(&field.name)
        )
    }

    fn type_use(&self, used: &TypeUse, is_recursive: bool) -> String {
        let annotation = match (used.nullable, is_recursive) {
            (true, true) => "@nullable(heap=true) ",
            (true, false) => "@nullable ",
            (false, _) => "",
        };
        let remark = match used.surface.as_ref().map(Surface::remark).as_deref() {
            None | Some("") => String::new(),
            Some(remark) => format!(" /* {remark} */"),
        };
        format!("{annotation}{}{remark}", self.ty(&used.ty))
    }

    /// With full names, since a variant may hide any other.
    fn ty(&self, ty: &Type) -> String {
        match ty {
            Type::Primitive(primitive) => format!("{primitive:?}").to_lowercase(),
            Type::Binder => "IBinder".to_owned(),
            Type::Array(element) => self.ty(element) + "[]",
            Type::FixedArray(element, size) => format!("{}[{size}]", self.ty(element)),
            Type::Stream(item) => format!("{}<{}>", sdk::STREAM, self.ty(item)),
            Type::Declared(id) => qualified_name(self.model, *id),
            other => format!("{other:?}"),
        }
    }

    fn value(&self, value: &Value, ty: &Type) -> String {
        match (value, ty) {
            (Value::Boolean(flag), _) => flag.to_string(),
            // AIDL has no literal for it.
            (Value::Integer(i64::MIN), _) => format!("{}L - 1", i64::MIN + 1),
            (Value::Integer(number), Type::Primitive(Primitive::Long)) => format!("{number}L"),
            (Value::Integer(number), _) => number.to_string(),
            (Value::Float(number), Type::Primitive(Primitive::Float)) => {
                format!("{:?}f", *number as f32)
            }
            (Value::Float(number), _) => format!("{number:?}"),
            (Value::String(text), _) => format!("\"{text}\""),
            (Value::Enumerator(id, index), _) => match &self.model[*id].kind {
                Kind::Enum(it) => format!(
                    "{}.{}",
                    self.ty(ty),
                    member_name(&it.enumerators[*index].name)
                ),
                _ => unreachable!("only an enum has enumerators"),
            },
            (Value::Array(_) | Value::Char(_), _) => "{}".to_owned(),
        }
    }
}

fn docs_of(declaration: &Declaration) -> String {
    let note = match declaration.role {
        Role::Sealed | Role::Exception => {
            "One variant is set. If none is, the sender's is newer than this file."
        }
        _ => "",
    };
    format!("{}\n\n{note}", declaration.docs).trim().to_owned()
}

/// The text must not end the comment, nor be an escape to Java or a tag to `aidl`.
fn comment(docs: &str) -> String {
    let text = docs
        .replace("*/", "*&#47;")
        .replace('\\', "&#92;")
        .replace('@', "&#64;");
    let text = text.replace(
        |character: char| character.is_control() && character != '\n',
        " ",
    );
    match Vec::from_iter(text.lines())[..] {
        [] => String::new(),
        [only] => format!("/** {only} */\n"),
        ref lines => {
            let starred = lines
                .iter()
                .map(|line| format!(" * {line}").trim_end().to_owned() + "\n");
            format!("/**\n{} */\n", String::from_iter(starred))
        }
    }
}
