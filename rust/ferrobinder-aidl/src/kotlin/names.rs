//! Kotlin names for AIDL names. They keep their spelling, unless it is taken.

use std::collections::{HashMap, HashSet};

use heck::ToUpperCamelCase;

use super::{is_generated, package_of};
use crate::model::{Declaration, DeclarationId, Field, Kind, Method, Model, Name, Role, Type};
use crate::sdk::is_binders_method;

const KEYWORDS: &str = "as break class continue do else false for fun if in interface is null \
    object package return super this throw true try typealias typeof val var when while";

/// The classes that generated code nests in a declaration, or inherits there.
pub(super) const OWN_CLASSES: &str =
    "Companion Proxy Stub Suspending Wire ClassLoaderCreator Creator DeathRecipient";

pub(super) const OWN_CONSTANTS: &str = "CREATOR DESCRIPTOR HASH VERSION entries";

/// The variables that generated code has beside a method's arguments.
pub(super) const OWN_VARIABLES: &str = "code data reply result";

/// A field of such a name would have the getter of `Object` or `Parcelable`.
const OWN_PROPERTIES: &str = "class stability";

const THROWABLE_PROPERTIES: &str = "cause localizedMessage stackTrace suppressed";

pub(super) const UNKNOWN: &str = "UNKNOWN";

/// What a stub or a proxy inherits, and a method without arguments would clash with.
const OWN_METHODS: &str = "asBinder clearCallingIdentity clone finalize flushPendingCommands \
    getCallingPid getCallingUid getClass getInterfaceDescriptor getInterfaceHash \
    getInterfaceVersion hashCode isBinderAlive joinThreadPool notify notifyAll pingBinder toString wait";

/// The names in one declaration, ready to print.
#[derive(Default)]
pub(super) struct Names {
    pub(super) own: String,
    /// Its methods, properties, variants or enumerators.
    pub(super) members: Vec<String>,
    pub(super) constants: Vec<String>,
    /// What Kotlin adds to a Rust enum that has no variant for those of a newer peer.
    pub(super) unknown: Option<String>,
}

impl Names {
    pub(super) fn of_all(model: &Model, children: &[Vec<DeclarationId>]) -> Vec<Self> {
        let mut all = Vec::new();
        all.resize_with(children.len(), Self::default);
        let mut packages = HashMap::new();
        for (id, declaration) in model.iter().filter(|(_, found)| is_generated(found)) {
            if declaration.parent.is_none() {
                let package = packages.entry(package_of(declaration));
                let package = package.or_insert_with(|| Namespace::new(""));
                // An enum from a preprocessed file may be nested in a type that is not generated.
                all[id.0].own = package.claim(&declaration.name.text.replace('.', ""));
            }
            let mut classes = Namespace::new(OWN_CLASSES);
            for child in &children[id.0] {
                all[child.0].own = classes.claim(&model[*child].name.text);
            }
            all[id.0].members = members(model, declaration, &mut classes);
            all[id.0].unknown = match (declaration.role, &declaration.kind) {
                (Role::Sealed | Role::Exception, _) => {
                    let is_own = |child: &DeclarationId| is_unknown(&model[*child]);
                    (!children[id.0].iter().any(is_own)).then(|| classes.claim("Unknown"))
                }
                (Role::Item, Kind::Enum(_)) => {
                    Some(UNKNOWN.to_owned()).filter(|name| !all[id.0].members.contains(name))
                }
                _ => None,
            };
            let constants = declaration.constants.iter().map(|constant| &constant.name);
            all[id.0].constants = Namespace::of_properties(OWN_CONSTANTS).claim_all(constants);
        }
        all
    }
}

/// Whether it is the variant that stands for those of a newer peer.
pub(super) fn is_unknown(variant: &Declaration) -> bool {
    variant.name.text == "Unknown" && variant.fields().is_empty()
}

/// Whether an exception's variant has a field that can be its message.
pub(super) fn has_own_message(variant: &Declaration) -> bool {
    let is_text = |field: &Field| field.ty.ty == Type::String && !field.ty.nullable;
    (variant.fields().iter()).any(|field| field.name.text == "message" && is_text(field))
}

fn members(model: &Model, declaration: &Declaration, classes: &mut Namespace) -> Vec<String> {
    let fields = declaration.fields().iter().map(|field| &field.name);
    let is_thrown = (declaration.parent).is_some_and(|outer| model[outer].role == Role::Exception);
    match &declaration.kind {
        _ if is_thrown => {
            let message = if has_own_message(declaration) {
                ""
            } else {
                "message"
            };
            let reserved = format!("{OWN_PROPERTIES} {THROWABLE_PROPERTIES} {message}");
            Namespace::of_properties(&reserved).claim_all(fields)
        }
        Kind::Interface(interface) => methods(&interface.methods, declaration.role),
        Kind::Enum(enumeration) => Namespace::of_properties(OWN_CONSTANTS)
            .claim_all(enumeration.enumerators.iter().map(|found| &found.name)),
        Kind::Union(_) => fields
            .map(|name| classes.claim(&name.text.to_upper_camel_case()))
            .collect(),
        _ => Namespace::of_properties(OWN_PROPERTIES).claim_all(fields),
    }
}

fn methods(methods: &[Method], role: Role) -> Vec<String> {
    let mut names = Namespace::new("");
    let claim = |method: &Method| {
        let name = &method.name.text;
        let clashes = match method.arguments.len() {
            _ if role != Role::Aidl && is_binders_method(name) => true,
            0 => OWN_METHODS.split(' ').any(|own| own == name),
            _ => name == "wait",
        };
        names.claim(&format!("{name}{}", if clashes { "_" } else { "" }))
    };
    methods.iter().map(claim).collect()
}

/// A set of names that must all differ.
pub(super) struct Namespace {
    taken: HashSet<String>,
    /// Two names clash if this makes them equal.
    key: fn(&str) -> String,
}

impl Namespace {
    pub(super) fn new(reserved: &str) -> Self {
        Self::with_key(reserved, str::to_owned)
    }

    /// `size` and `Size` would share the getter `getSize`.
    fn of_properties(reserved: &str) -> Self {
        Self::with_key(reserved, |name| {
            let mut letters = name.chars();
            let first = letters.next().map(|first| first.to_ascii_uppercase());
            first.into_iter().chain(letters).collect()
        })
    }

    fn with_key(reserved: &str, key: fn(&str) -> String) -> Self {
        let taken = reserved.split_whitespace().map(key).collect();
        Self { taken, key }
    }

    pub(super) fn reserve(&mut self, name: &str) {
        self.taken.insert((self.key)(name.trim_matches('`')));
    }

    /// Appends underscores to `name` until it is free.
    pub(super) fn claim(&mut self, name: &str) -> String {
        let is_reserved = name.bytes().all(|letter| letter == b'_');
        let mut name = if is_reserved { "unnamed" } else { name }.to_owned();
        while !self.taken.insert((self.key)(&name)) {
            name.push('_');
        }
        quoted(&name)
    }

    /// Claims the names in order, so that adding a member at the end renames no other.
    pub(super) fn claim_all<'a>(&mut self, names: impl Iterator<Item = &'a Name>) -> Vec<String> {
        names.map(|name| self.claim(&name.text)).collect()
    }
}

fn quoted(name: &str) -> String {
    let is_keyword = KEYWORDS.split(' ').any(|keyword| keyword == name);
    if is_keyword || name.starts_with(|first: char| first.is_ascii_digit()) {
        format!("`{name}`")
    } else {
        name.to_owned()
    }
}

pub(super) fn quoted_path(path: &str) -> String {
    path.split('.').map(quoted).collect::<Vec<_>>().join(".")
}
