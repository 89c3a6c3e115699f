//! The parcelables of the Android SDK and of our runtime, which need no declaration file.

use std::collections::{BTreeSet, HashMap};
use std::sync::LazyLock;

use crate::syntax::simple_name;

/// Each package, then its public classes that have a `CREATOR`, from API 21 to 37.
const LISTING: &str = include_str!("sdk.txt");

pub(crate) const BLOB: &str = "dev.ferrobinder.Blob";
pub(crate) const STREAM: &str = "dev.ferrobinder.Stream";

/// Their qualified names.
pub(crate) static CLASSES: LazyLock<Vec<String>> = LazyLock::new(|| {
    let (mut classes, mut package) = (vec![BLOB.to_owned()], "");
    for word in LISTING.split_whitespace() {
        if word.starts_with(char::is_lowercase) {
            package = word;
        } else {
            classes.push(format!("{package}.{word}"));
        }
    }
    classes
});

static BY_SIMPLE_NAME: LazyLock<HashMap<&str, Vec<&str>>> = LazyLock::new(|| {
    let mut classes = HashMap::<_, Vec<_>>::new();
    for class in CLASSES.iter() {
        classes
            .entry(simple_name(class))
            .or_default()
            .push(&**class);
    }
    classes
});

/// The classes that any of `names` may mean, as AIDL in the form of the SDK's `framework.aidl`.
///
/// To declare them all would take most of a small compilation's time.
pub(crate) fn declarations<'a>(names: impl Iterator<Item = &'a str>) -> String {
    // Only by its full name, since the short one is common in other people's AIDL.
    let mut has_stream = false;
    let names = names.inspect(|name| has_stream |= *name == STREAM);
    let parts = names.flat_map(|name| name.split('.'));
    let classes: BTreeSet<_> = parts
        .filter_map(|part| BY_SIMPLE_NAME.get(part))
        .flatten()
        .collect();
    let stream = has_stream.then_some(["parcelable ", STREAM, "<T>;\n"]);
    (classes.into_iter())
        .map(|class| ["parcelable ", class, ";\n"])
        .chain(stream)
        .flatten()
        .collect()
}

/// Whether a stub inherits a method of this name from `android.os.Binder`, which a trait's could
/// clash with or override.
pub(crate) fn is_binders_method(name: &str) -> bool {
    const METHODS: &str = "allowBlocking clearCallingIdentity clearCallingWorkSource \
        flushPendingCommands getCallingPid getCallingUid getCallingUidOrThrow getCallingUserHandle \
        getCallingWorkSourceUid getExtension getMaxTransactionId getThreadStrictModePolicy \
        getTransactionName handleShellCommand isDirectlyHandlingTransaction joinThreadPool \
        markVintfStability queryLocalInterface restoreCallingIdentity restoreCallingWorkSource \
        setCallingWorkSourceUid setExtension setThreadStrictModePolicy";
    METHODS.split(' ').any(|method| method == name)
}
