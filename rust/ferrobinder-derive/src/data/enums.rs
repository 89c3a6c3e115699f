//! An enum is a number if no variant has fields, and otherwise a parcelable. An exception is always
//! a parcelable, so that any variant can be added to it.

use proc_macro2::{Ident, TokenStream};
use quote::{quote, quote_spanned};
use syn::ext::IdentExt;
use syn::{DataEnum, Error, Field, Result, Variant};

use super::fields::Fields;
use super::{Purpose, impl_parcelable};
use crate::{all, backstop};

pub(super) fn expand(name: &Ident, data: &DataEnum, purpose: Purpose) -> Result<TokenStream> {
    let variants = Vec::from_iter(&data.variants);
    let mut attributes = variants.iter().flat_map(|variant| &variant.attrs);
    if let Some(attribute) = attributes.find(|it| it.path().is_ident("data")) {
        return Err(Error::new_spanned(
            attribute,
            "a variant takes no `data` option",
        ));
    }
    let is_unit = |variant: &&Variant| matches!(variant.fields, syn::Fields::Unit);
    match purpose == Purpose::Data && variants.iter().all(is_unit) {
        true => Ok(numbers(name, &variants)),
        false => sealed(name, &variants, purpose),
    }
}

fn numbers(name: &Ident, variants: &[&Variant]) -> TokenStream {
    let names = Vec::from_iter(variants.iter().map(|variant| &variant.ident));
    let unknown = unknown(name, variants, &quote!(::core::option::Option::None));
    let ranges = names.iter().map(|variant| {
        quote_spanned! {variant.span()=>
            ::core::assert!(
                #name::#variant as i128 == #name::#variant as i32 as i128,
                "a variant's value must fit `i32` to cross Binder"
            )
        }
    });
    let backstop = backstop::check(name, &Vec::from_iter(ranges));
    quote! {
        #[automatically_derived]
        impl ::ferrobinder::Serialize for #name {
            fn serialize(&self, __parcel: &mut ::ferrobinder::Parcel) -> ::ferrobinder::Result<()> {
                __parcel.write(&match self { #(Self::#names => Self::#names as i32,)* })
            }
        }

        #[automatically_derived]
        impl ::ferrobinder::Deserialize for #name {
            fn deserialize(__reader: &mut ::ferrobinder::ParcelReader<'_>) -> ::ferrobinder::Result<Self> {
                match __reader.read::<i32>()? {
                    #(__value if __value == Self::#names as i32 => ::core::result::Result::Ok(Self::#names),)*
                    _ => #unknown,
                }
            }
        }

        #[automatically_derived]
        impl __wire::Wire for #name {
            const FORM: __wire::Form = __wire::Form::Scalar;

            fn put(&self, __parcel: &mut ::ferrobinder::Parcel) -> ::ferrobinder::Result<()> {
                __parcel.write(self)
            }

            fn take(__reader: &mut ::ferrobinder::ParcelReader<'_>) -> ::ferrobinder::Result<Self> {
                __reader.read()
            }
        }

        #backstop
    }
}

fn sealed(name: &Ident, variants: &[&Variant], purpose: Purpose) -> Result<TokenStream> {
    let is_exception = purpose == Purpose::Exception;
    let fields = all(variants.iter().map(|variant| {
        let owner = format!("{}.{}", name.unraw(), variant.ident.unraw());
        Fields::parse(&owner, &variant.fields, |field| {
            is_exception && is_cause(variant, field)
        })
    }))?;
    let paths = Vec::from_iter(
        variants
            .iter()
            .map(|Variant { ident, .. }| quote!(Self::#ident)),
    );
    let indices = Vec::from_iter(0..variants.len());
    let (patterns, puts) = (
        fields.iter().map(Fields::pattern),
        fields.iter().map(Fields::put),
    );
    let takes = fields
        .iter()
        .zip(&paths)
        .map(|(fields, path)| fields.take(path));
    let (put_message, take_message, message) = match is_exception {
        true => (
            quote_spanned!(name.span()=> __parcel.write(&::std::format!("{}", self))?;),
            quote!(let __message = __reader.read::<::core::option::Option<::std::string::String>>()?;),
            quote!(__message.as_deref()),
        ),
        false => (quote!(), quote!(), quote!(::core::option::Option::None)),
    };
    let unknown = unknown(name, variants, &message);
    let mut items = impl_parcelable(
        name,
        &quote!(__parcel.sized_write(|__parcel| {
            #put_message
            match self { #(#paths #patterns => __wire::put_variant(__parcel, #indices, #puts),)* }
        })),
        &quote!(__reader.sized_read(|__reader| {
            #take_message
            match __wire::take_variant(__reader)? { #(#indices => #takes,)* _ => #unknown }
        })),
    );
    let checks = Vec::from_iter(fields.iter().flat_map(Fields::checks));
    items.extend(backstop::check(name, &checks));
    if is_exception {
        let causes = Vec::from_iter(fields.iter().flat_map(Fields::causes));
        items.extend(backstop::check_texts(name, &causes));
        items.extend(quote!(#[automatically_derived] impl __wire::Exception for #name {}));
    }
    Ok(items)
}

/// What reading a newer peer's variant gives.
fn unknown(name: &Ident, variants: &[&Variant], message: &TokenStream) -> TokenStream {
    let name = name.unraw().to_string();
    match (variants.iter()).any(|it| it.ident == "Unknown" && it.fields.is_empty()) {
        true => quote!(::core::result::Result::Ok(Self::Unknown {})),
        false => quote!(::core::result::Result::Err(__wire::unknown_variant(#name, #message))),
    }
}

/// As thiserror decides it.
fn is_cause(variant: &Variant, field: &Field) -> bool {
    let is_transparent = variant.attrs.iter().any(|attribute| {
        attribute.path().is_ident("error")
            && (attribute.parse_args::<Ident>()).is_ok_and(|word| word == "transparent")
    });
    let is_marked = |name| field.attrs.iter().any(|it| it.path().is_ident(name));
    let is_named = field.ident.as_ref().is_some_and(|name| name == "source");
    is_transparent || is_named || is_marked("from") || is_marked("source")
}
