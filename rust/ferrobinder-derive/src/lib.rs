//! The derive for `ferrobinder::Parcelable`. Use it through that crate's feature `derive`.
#![forbid(unsafe_code)]

mod in_order;
mod options;
mod safe_parcel;

use proc_macro2::TokenStream;
use quote::quote;
use syn::{Data, DeriveInput, Error, Result};

use options::StructOptions;

/// The bodies of `write_to_parcel`, which has `parcel`, and `read_from_parcel`, which has `reader`.
struct Methods {
    write: TokenStream,
    read: TokenStream,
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
pub fn derive_parcelable(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    let input = syn::parse_macro_input!(input);
    expand(&input)
        .unwrap_or_else(Error::into_compile_error)
        .into()
}

fn expand(input: &DeriveInput) -> Result<TokenStream> {
    let name = &input.ident;
    let Data::Struct(data) = &input.data else {
        let message = "only a struct has a field-by-field layout; implement `Parcelable` by hand";
        return Err(Error::new(name.span(), message));
    };
    let options = StructOptions::parse(&input.attrs)?;
    let Methods { write, read } = match options.is_safe_parcel {
        true => safe_parcel::methods(name, &data.fields)?,
        false => in_order::methods(name, &data.fields)?,
    };
    let (generics, arguments, bounds) = input.generics.split_for_impl();
    let named = options.class.map(|class| {
        quote! {
            impl #generics ::ferrobinder::android::NamedParcelable for #name #arguments #bounds {
                const CLASS: &'static str = #class;
            }
        }
    });
    Ok(quote! {
        impl #generics ::ferrobinder::Parcelable for #name #arguments #bounds {
            fn write_to_parcel(&self, parcel: &mut ::ferrobinder::Parcel) -> ::ferrobinder::Result<()> {
                #write
            }

            fn read_from_parcel(reader: &mut ::ferrobinder::ParcelReader<'_>) -> ::ferrobinder::Result<Self> {
                #read
            }
        }

        #named
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn error(source: &str) -> String {
        expand(&syn::parse_str(source).unwrap())
            .unwrap_err()
            .to_string()
    }

    #[test]
    fn enum_is_refused() {
        assert!(error("enum E { A }").starts_with("only a struct"));
    }

    #[test]
    fn unknown_option_lists_the_known_ones() {
        assert!(error("struct S(#[parcelable(bundle)] i32);").contains("`write_bundle`"));
        assert!(error("#[parcelable(name = \"a.B\")] struct S;").contains("`class = "));
    }

    #[test]
    fn field_cannot_have_two_layouts() {
        let source = "struct S(#[parcelable(write_bundle)] #[parcelable(write_to_parcel)] B);";
        assert!(error(source).starts_with("only one"));
    }
}
