//! `#[derive(Parcelable)]`: the layout of a hand-written Java class.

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

pub(crate) fn expand(input: &DeriveInput) -> Result<TokenStream> {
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
