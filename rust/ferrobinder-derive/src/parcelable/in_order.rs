//! Fields one after the other, as a hand-written `writeToParcel` has them.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Field, Fields, Ident, Result};

use super::{Methods, options};

/// Each option of a field, and the layout in `ferrobinder` that it selects.
const LAYOUTS: [(&str, &str); 3] = [
    ("write_bundle", "WriteBundle"),
    ("write_parcelable", "WriteParcelable"),
    ("write_to_parcel", "WriteToParcel"),
];

pub(super) fn methods(name: &Ident, fields: &Fields) -> Result<Methods> {
    let (mut writes, mut reads) = (Vec::new(), Vec::new());
    for (field, member) in fields.iter().zip(fields.members()) {
        let layout = layout_of(field)?;
        let place = format!("field `{name}.{}`", member.to_token_stream());
        writes.push(quote!(#layout::write(&self.#member, parcel)?;));
        reads.push(quote!(#member: #layout::read_at(reader, #place)?));
    }
    Ok(Methods {
        write: quote!(#(#writes)* ::core::result::Result::Ok(())),
        read: quote!(::core::result::Result::Ok(Self { #(#reads),* })),
    })
}

/// Has the span of the field's type, so that rustc points there if the type lacks the layout.
fn layout_of(field: &Field) -> Result<TokenStream> {
    let mut chosen = None;
    options::for_each(&field.attrs, |option| {
        if option.path.is_ident("id") || option.path.is_ident("default") {
            return Err(option.error("this needs `#[parcelable(safe_parcel)]` on the struct"));
        }
        let found = LAYOUTS.iter().find(|(name, _)| option.path.is_ident(name));
        let expected = "expected `write_bundle`, `write_parcelable` or `write_to_parcel`";
        let (_, layout) = found.ok_or_else(|| option.error(expected))?;
        options::set_once(&mut chosen, *layout, &option)
    })?;
    let (layout, ty) = (
        Ident::new(chosen.unwrap_or("Typed"), Span::call_site()),
        &field.ty,
    );
    Ok(quote_spanned! {ty.span()=>
        <::ferrobinder::__generated::#layout as ::ferrobinder::__generated::Layout<#ty>>
    })
}
