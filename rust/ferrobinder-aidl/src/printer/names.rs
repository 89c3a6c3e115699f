//! A Rust name that AIDL, Java or C++ has a use for gets an underscore.

use crate::model::{DeclarationId, Model, Name, Role};
use crate::sdk::is_binders_method;

const KEYWORDS: &str = "abstract and asm assert auto bool boolean break byte case catch char class \
    compl concept const constexpr continue default delete do double else enum explicit export \
    extends extern false final finally float for friend goto if implements import in inline inout \
    instanceof int interface long mutable namespace native new not null nullptr oneway operator or \
    out package parcelable private protected public register requires return short signed sizeof \
    static strictfp struct super switch synchronized template this throw throws transient true try \
    typedef typeid typename union unsigned using virtual void volatile while xor CREATOR NULL";

/// What Java's stubs and proxies inherit, or what `aidl` adds to them.
const METHODS: &str = "asBinder clone finalize getClass getInterfaceDescriptor getInterfaceHash \
    getInterfaceVersion hashCode isBinderAlive notify notifyAll pingBinder toString wait";

/// AIDL's own types, and what Google's Java names without a package.
const CLASSES: &str = "CharSequence Default Delegator FileDescriptor IBinder List Map Object Override \
    Parcel ParcelFileDescriptor Parcelable ParcelableHolder Proxy String Stub Tag";

fn escaped(name: &str, reserved: &[&str]) -> String {
    let is_reserved = reserved
        .iter()
        .flat_map(|words| words.split(' '))
        .any(|word| word == name);
    format!("{name}{}", if is_reserved { "_" } else { "" })
}

pub(super) fn member_name(name: &Name) -> String {
    escaped(&name.text, &[KEYWORDS])
}

pub(super) fn method_name(name: &Name) -> String {
    match is_binders_method(&name.text) {
        true => format!("{}_", name.text),
        false => escaped(&name.text, &[KEYWORDS, METHODS]),
    }
}

/// A package is on the wire, so a word in it that AIDL or Java refuses cannot be changed.
pub(super) fn keyword_in(package: &str) -> Option<&str> {
    const ONLY_IN_CPP: &str = "and asm auto bool compl concept constexpr delete explicit export \
        extern friend inline mutable namespace not nullptr operator or register requires signed \
        sizeof struct template typedef typeid typename unsigned using virtual xor CREATOR NULL";
    let has = |words: &str, part: &str| words.split(' ').any(|word| word == part);
    (package.split('.')).find(|part| has(KEYWORDS, part) && !has(ONLY_IN_CPP, part))
}

/// An interface's name is on the wire, so it stays. Java refuses a class inside one of its name.
pub(super) fn class_name(model: &Model, id: DeclarationId) -> String {
    let declaration = &model[id];
    let outer = declaration
        .parent
        .map_or("", |parent| &model[parent].name.text);
    match declaration.methods() {
        [] => escaped(&declaration.name.text, &[KEYWORDS, CLASSES, outer]),
        _ => declaration.name.text.clone(),
    }
}

pub(super) fn qualified_name(model: &Model, id: DeclarationId) -> String {
    let declaration = &model[id];
    let outer = match declaration.parent {
        _ if declaration.role == Role::Aidl => return declaration.qualified_name.clone(),
        Some(parent) => qualified_name(model, parent),
        None => declaration.package.clone(),
    };
    format!("{outer}.{}", class_name(model, id))
}
