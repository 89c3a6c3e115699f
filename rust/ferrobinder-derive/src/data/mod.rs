//! `#[derive(Data)]` and `#[derive(Exception)]`. Generated variables start with two underscores,
//! since a type or a default of the user's is in their scope.

mod enums;
mod fields;

use proc_macro2::{Ident, TokenStream};
use quote::quote;
use syn::ext::IdentExt;
use syn::{Data, DeriveInput, Error, Result};

use self::fields::Fields;
use crate::{backstop, package, types};

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Purpose {
    Data,
    Exception,
}

pub(crate) fn expand(input: &DeriveInput, purpose: Purpose) -> Result<TokenStream> {
    let name = &input.ident;
    types::refuse_generics(&input.generics)?;
    for attribute in input.attrs.iter().filter(|it| it.path().is_ident("data")) {
        attribute.parse_nested_meta(|option| package::parse(&option).map(drop))?;
    }
    let refuse = |message| Err(Error::new(name.span(), message));
    let items = match (&input.data, purpose) {
        (Data::Struct(data), Purpose::Data) => structure(name, &data.fields),
        (Data::Enum(data), _) if data.variants.is_empty() => {
            refuse("an enum needs a variant to cross Binder")
        }
        (Data::Enum(data), _) => enums::expand(name, data, purpose),
        (_, Purpose::Exception) => refuse("an exception is an enum; make this a variant of one"),
        (Data::Union(_), _) => refuse("a union cannot cross Binder; use an enum"),
    }?;
    Ok(quote! {
        #[allow(clippy::needless_borrow, clippy::needless_question_mark, deprecated, unused_imports)]
        const _: () = {
            use ::ferrobinder::__generated::wire as __wire;
            use __wire::{PutText as _, PutWhole as _, TakeLost as _, TakeText as _, TakeWhole as _};
            #items
        };
    })
}

fn structure(name: &Ident, fields: &syn::Fields) -> Result<TokenStream> {
    let fields = Fields::parse(&name.unraw().to_string(), fields, |_| false)?;
    let (pattern, put) = (fields.pattern(), fields.put());
    let write = quote!(let Self #pattern = self; __parcel.sized_write(#put));
    let parcelable = impl_parcelable(name, &write, &fields.take(&quote!(Self)));
    let backstop = backstop::check(name, &Vec::from_iter(fields.checks()));
    Ok(quote!(#parcelable #backstop))
}

/// `write` has `__parcel`, and `read` has `__reader`.
fn impl_parcelable(name: &Ident, write: &TokenStream, read: &TokenStream) -> TokenStream {
    quote! {
        #[automatically_derived]
        impl ::ferrobinder::Parcelable for #name {
            fn write_to_parcel(&self, __parcel: &mut ::ferrobinder::Parcel) -> ::ferrobinder::Result<()> {
                #write
            }

            fn read_from_parcel(__reader: &mut ::ferrobinder::ParcelReader<'_>) -> ::ferrobinder::Result<Self> {
                #read
            }
        }
    }
}
