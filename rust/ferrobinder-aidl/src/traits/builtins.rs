//! The types of Rust's standard library and of `ferrobinder` that can cross.

use crate::model::{Primitive, Type};
use crate::surface::{Integer, Surface};

#[derive(Clone)]
pub(super) enum Builtin {
    Leaf(Surface),
    /// A hand-written parcelable, by its Java name.
    Class(&'static str),
    Option,
    Box,
    Vec,
    Set,
    Map,
    Stream,
    Strong,
    Status,
    /// Its error is `Status` unless one is named.
    Result,
}

const fn plain(ty: Type) -> Builtin {
    Builtin::Leaf(Surface::Plain(ty))
}

const fn primitive(primitive: Primitive) -> Builtin {
    plain(Type::Primitive(primitive))
}

/// Each with the modules that have it. The empty one is the prelude.
static ALL: [(&str, &[&str], Builtin); 33] = [
    ("bool", &[""], primitive(Primitive::Boolean)),
    ("i8", &[""], primitive(Primitive::Byte)),
    ("i32", &[""], primitive(Primitive::Int)),
    ("i64", &[""], primitive(Primitive::Long)),
    ("f32", &[""], primitive(Primitive::Float)),
    ("f64", &[""], primitive(Primitive::Double)),
    ("String", &["", "std::string"], plain(Type::String)),
    ("Option", &["", "std::option"], Builtin::Option),
    ("Box", &["", "std::boxed"], Builtin::Box),
    ("Vec", &["", "std::vec"], Builtin::Vec),
    ("Result", &["", "std::result", CORE], Builtin::Result),
    (
        "HashSet",
        &[COLLECTIONS, "std::collections::hash_set"],
        Builtin::Set,
    ),
    (
        "BTreeSet",
        &[COLLECTIONS, "std::collections::btree_set"],
        Builtin::Set,
    ),
    (
        "HashMap",
        &[COLLECTIONS, "std::collections::hash_map"],
        Builtin::Map,
    ),
    (
        "BTreeMap",
        &[COLLECTIONS, "std::collections::btree_map"],
        Builtin::Map,
    ),
    (
        "Duration",
        &["std::time", "tokio::time"],
        Builtin::Leaf(Surface::Duration),
    ),
    (
        "SystemTime",
        &["std::time"],
        Builtin::Leaf(Surface::SystemTime),
    ),
    ("Stream", &[CORE], Builtin::Stream),
    ("Strong", &[CORE], Builtin::Strong),
    ("Status", &[CORE], Builtin::Status),
    ("String16", &[CORE], plain(Type::String)),
    ("Binder", &[CORE], plain(Type::Binder)),
    (
        "ParcelFileDescriptor",
        &[CORE],
        plain(Type::ParcelFileDescriptor),
    ),
    ("Blob", &[CORE], Builtin::Class("dev.ferrobinder.Blob")),
    ("CharSequence", &[ANDROID], plain(Type::CharSequence)),
    ("Bundle", &[ANDROID], Builtin::Class("android.os.Bundle")),
    (
        "ComponentName",
        &[ANDROID],
        Builtin::Class("android.content.ComponentName"),
    ),
    ("Message", &[ANDROID], Builtin::Class("android.os.Message")),
    (
        "Messenger",
        &[ANDROID],
        Builtin::Class("android.os.Messenger"),
    ),
    (
        "PersistableBundle",
        &[ANDROID],
        Builtin::Class("android.os.PersistableBundle"),
    ),
    (
        "ResultReceiver",
        &[ANDROID],
        Builtin::Class("android.os.ResultReceiver"),
    ),
    ("Uri", &[ANDROID], Builtin::Class("android.net.Uri")),
    ("str", &[""], plain(Type::String)),
];

const CORE: &str = "ferrobinder";
const ANDROID: &str = "ferrobinder::android";
const COLLECTIONS: &str = "std::collections";

pub(super) fn find(path: &[String]) -> Option<Builtin> {
    let (name, outer) = path.split_last()?;
    let module = match outer {
        [root, rest @ ..] if root == "core" || root == "alloc" => {
            format!("std::{}", rest.join("::"))
        }
        _ => outer.join("::"),
    };
    let integer =
        (Integer::ALL.into_iter()).find(|it| module.is_empty() && it.rust_name() == *name);
    integer
        .map(|it| Builtin::Leaf(Surface::Integer(it)))
        .or_else(|| {
            let found = (ALL.iter())
                .find(|(known, modules, _)| known == name && modules.contains(&&*module));
            found.map(|(.., builtin)| builtin.clone())
        })
}

/// Whether a glob brings in something that matters here.
pub(super) fn is_known(path: &[String]) -> bool {
    find(path).is_some() || path.join("::") == ANDROID
}

/// The hand-written parcelables that Rust may name, though no .aidl file does.
pub(crate) fn sdk_classes() -> impl Iterator<Item = &'static str> {
    ALL.iter().filter_map(|(.., builtin)| match builtin {
        Builtin::Class(name) => Some(*name),
        _ => None,
    })
}

/// What to use in place of a type that cannot cross.
pub(super) fn advice(path: &[String]) -> &'static str {
    match path.last().map_or("", String::as_str) {
        "char" => "Kotlin's `Char` is too small for it, so use `String`",
        "Path" | "PathBuf" | "OsString" | "OsStr" | "CString" | "CStr" => "use `String`",
        "Instant" => "it means nothing in another process, so use `SystemTime` or `Duration`",
        "File" | "OwnedFd" | "BorrowedFd" | "RawFd" => "use `ferrobinder::ParcelFileDescriptor`",
        "VecDeque" | "LinkedList" | "BinaryHeap" => "use `Vec`",
        "Arc" | "Rc" | "Cow" | "Mutex" | "RwLock" | "RefCell" => {
            "use the value itself, which the peer gets a copy of"
        }
        "Value" | "JavaParcelable" | "ParcelableArray" if path[0] == CORE => "put it in a `Bundle`",
        "Error" | "Result" => {
            "return a `Result` whose error has `#[derive(ferrobinder::Exception)]`"
        }
        _ => {
            "use a type with `#[derive(ferrobinder::Data)]`; \
             if it has that in another crate, add that crate's lib.rs as a source"
        }
    }
}
