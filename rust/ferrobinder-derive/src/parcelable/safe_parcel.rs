//! Fields with ids, as Google's SafeParcel has them.

use std::collections::BTreeMap;
use std::num::NonZeroU16;

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Error, Expr, Field, Fields, Ident, LitInt, Member, Result, Type};

use super::{Methods, options};

struct NumberedField<'a> {
    member: Member,
    ty: &'a Type,
    default: Option<Expr>,
}

pub(super) fn methods(name: &Ident, fields: &Fields) -> Result<Methods> {
    let (mut writes, mut places, mut slots) = (Vec::new(), Vec::new(), Vec::new());
    let (mut reads, mut values) = (Vec::new(), Vec::new());
    for (id, field) in by_id(fields)? {
        let (member, has_default) = (&field.member, field.default.is_some());
        let place = format!("field `{name}.{}` (id {id})", member.to_token_stream());
        let slot = format_ident!("found_{id}", span = Span::mixed_site());
        let layout = field.layout();
        writes.push(quote!(#layout::write_field(&self.#member, parcel, #id, #has_default)?;));
        places.push(quote!((#id, #place)));
        slots.push(quote!(let mut #slot = ::core::option::Option::None;));
        reads
            .push(quote!(#id => #slot = ::core::option::Option::Some(#layout::read_field(body)?),));
        values.push(match &field.default {
            Some(default) => quote! {
                #member: match #slot {
                    ::core::option::Option::Some(value) => value,
                    ::core::option::Option::None => #default,
                }
            },
            None => quote!(#member: #layout::or_absent(#slot, #place)?),
        });
    }
    let name = format!("`{name}`");
    Ok(Methods {
        write: quote! {
            ::ferrobinder::__generated::write_safe_parcel(parcel, |parcel| {
                #(#writes)*
                ::core::result::Result::Ok(())
            })
        },
        read: quote! {
            #(#slots)*
            ::ferrobinder::__generated::read_safe_parcel(reader, #name, &[#(#places),*], &mut |id, body| {
                match id {
                    #(#reads)*
                    _ => {}
                }
                ::core::result::Result::Ok(())
            })?;
            ::core::result::Result::Ok(Self { #(#values),* })
        },
    })
}

impl NumberedField<'_> {
    /// Has the span of the field's type, so that rustc points there if the type has no layout.
    fn layout(&self) -> TokenStream {
        let ty = self.ty;
        quote_spanned!(ty.span()=> <#ty as ::ferrobinder::__generated::SafeField>)
    }
}

fn by_id(fields: &Fields) -> Result<BTreeMap<u16, NumberedField<'_>>> {
    let mut numbered = BTreeMap::new();
    for (field, member) in fields.iter().zip(fields.members()) {
        let (literal, default) = id_and_default(field)?;
        let out_of_range = |_| Error::new(literal.span(), "an id is from 1 to 65535");
        let id: NonZeroU16 = literal.base10_parse().map_err(out_of_range)?;
        let ty = &field.ty;
        if let Some(first) = numbered.insert(
            id.get(),
            NumberedField {
                member,
                ty,
                default,
            },
        ) {
            let message = format!(
                "`{}` already has the id {id}",
                first.member.to_token_stream()
            );
            return Err(Error::new(literal.span(), message));
        }
    }
    Ok(numbered)
}

fn id_and_default(field: &Field) -> Result<(LitInt, Option<Expr>)> {
    let (mut id, mut default) = (None, None);
    options::for_each(&field.attrs, |option| {
        if option.path.is_ident("id") {
            options::set_once(&mut id, option.value()?.parse()?, &option)
        } else if option.path.is_ident("default") {
            options::set_once(&mut default, option.value()?.parse()?, &option)
        } else {
            Err(option.error("expected `id = 1` or `default = VALUE` in a `safe_parcel`"))
        }
    })?;
    let span = field.ident.as_ref().map_or(field.ty.span(), Ident::span);
    let missing = "each field of a `safe_parcel` needs an id, such as `#[parcelable(id = 1)]`";
    Ok((id.ok_or_else(|| Error::new(span, missing))?, default))
}
