//! The macros of `ferrobinder`. Use them through that crate's feature `derive`.
#![forbid(unsafe_code)]

mod backstop;
mod data;
mod interface;
mod package;
mod parcelable;
mod types;

use proc_macro::TokenStream;
use syn::{DeriveInput, Error, Result};

/// Makes a trait a Binder interface, with no .aidl file. The trait stays as it is written, except
/// that the future of an `async fn` must be `Send`.
///
/// `package = "com.example.notes"` is where Kotlin has it. Beside a trait `Notes` come:
///
/// | Item | What it is |
/// |---|---|
/// | `BnNotes` | `new_binder(service)` and `builder(service)`. With an `async fn`, they also take an executor. |
/// | `NotesClient` | The methods of a `Strong<NotesClient>`. Each blocks, and returns a `ferrobinder::Result`. |
/// | `NotesAsync` | The same methods as futures, for an `AsyncClient<NotesClient>`. Needs the feature `async`. |
///
/// | On a method | Meaning |
/// |---|---|
/// | `#[oneway]` | A caller in another process does not wait |
/// | `#[enforce_permission("NAME", ..)]` | A caller needs each permission. `BnNotes` then takes `has_permission` last. |
///
/// A method's position is its code on the wire, so add new ones at the end.
#[proc_macro_attribute]
pub fn interface(options: TokenStream, item: TokenStream) -> TokenStream {
    interface::expand(options.into(), item.into()).into()
}

/// Lets a struct or an enum cross in a trait with [`macro@interface`].
///
/// Kotlin gets a data class, an enum class, or a sealed class if a variant has fields. A position is
/// a field's or a variant's identity on the wire, so add new ones at the end.
///
/// | Attribute | Meaning |
/// |---|---|
/// | `#[data(default)]`, `#[data(default = 5)]` | On a field: its value if an older peer leaves it out. An `Option` needs none. |
/// | `#[data(package = "com.example")]` | On the type: its package, if the crate's traits have several |
///
/// A variant `Unknown` without fields stands for any that a newer peer has added.
#[proc_macro_derive(Data, attributes(data))]
pub fn derive_data(input: TokenStream) -> TokenStream {
    derive(input, |input| data::expand(input, data::Purpose::Data))
}

/// Lets an enum be the error of a method's `Result`. Kotlin gets a sealed exception, whose message
/// is what `Display` prints.
///
/// It takes the attributes of [`Data`]. A field that thiserror knows as a source crosses as its
/// text, if its type cannot cross.
#[proc_macro_derive(Exception, attributes(data))]
pub fn derive_exception(input: TokenStream) -> TokenStream {
    derive(input, |input| data::expand(input, data::Purpose::Exception))
}

/// Writes a struct's fields in order, as a hand-written Java `writeToParcel` usually does.
///
/// `#[parcelable(class = "com.example.Track")]` on the struct also implements `NamedParcelable`.
/// A field has the layout that AIDL gives its type, unless an option names the Java call:
///
/// | On the field | In Java |
/// |---|---|
/// | nothing | `writeInt`, `writeString`, `writeTypedList`, `writeTypedObject` and the like |
/// | `#[parcelable(write_parcelable)]` | `dest.writeParcelable(field, flags)` |
/// | `#[parcelable(write_bundle)]` | `dest.writeBundle(field)` or `writePersistableBundle` |
/// | `#[parcelable(write_to_parcel)]` | `field.writeToParcel(dest, flags)` |
///
/// `#[parcelable(safe_parcel)]` on the struct selects the layout of Google Play services instead,
/// in which each field has an id and a size, and unknown fields are skipped:
///
/// | On the field | In Java |
/// |---|---|
/// | `#[parcelable(id = 2)]` | `@Field(id = 2)` or `@VersionField(id = 2)` |
/// | `#[parcelable(id = 2, default = -1)]` | `@Field(id = 2, defaultValue = "-1")` |
///
/// Without a `default`, an absent number is zero, an absent `Option` is `None`, and any other
/// absent field is an error.
#[proc_macro_derive(Parcelable, attributes(parcelable))]
pub fn derive_parcelable(input: TokenStream) -> TokenStream {
    derive(input, parcelable::expand)
}

fn derive(
    input: TokenStream,
    expand: impl FnOnce(&DeriveInput) -> Result<proc_macro2::TokenStream>,
) -> TokenStream {
    let expanded = syn::parse(input).and_then(|input| expand(&input));
    expanded.unwrap_or_else(Error::into_compile_error).into()
}

/// Keeps every error, where `collect` would stop at the first.
fn all<T>(results: impl IntoIterator<Item = Result<T>>) -> Result<Vec<T>> {
    let (mut values, mut errors) = (Vec::new(), None::<Error>);
    for result in results {
        match (result, &mut errors) {
            (Ok(value), _) => values.push(value),
            (Err(error), Some(errors)) => errors.combine(error),
            (Err(error), None) => errors = Some(error),
        }
    }
    errors.map_or(Ok(values), Err)
}
