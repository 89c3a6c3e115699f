//! A union is a Rust enum. It travels as its tag, then the one field.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::names::{Case, Namespace, identifier};
use super::values::integer;
use super::{Emitter, docs};
use crate::model::Field;

impl Emitter<'_> {
    pub(super) fn union(&self, fields: &[Field]) -> TokenStream {
        let name = &self.name;
        let docs = self.declaration_docs("union");
        let derives = self.plan.derives.list(self.id);
        let types = &self.plan.field_types[self.id.0];
        // Variants and associated constants share one namespace.
        let mut namespace = Namespace::default();
        let names = namespace.claim_all(Case::Camel, fields.iter().map(|field| &field.name));
        let constants = self.constants(&mut namespace);
        let tag = self.tag_method(&names);
        let variants = fields
            .iter()
            .zip(&names)
            .zip(types)
            .map(|((field, name), ty)| {
                let (docs, ty) = (
                    docs::attributes(&field.docs, "field", &field.name.text),
                    self.owned(ty),
                );
                quote!(#docs #name(#ty))
            });
        let (first, initial) = (&names[0], self.initial_value(&fields[0], &types[0]));
        let default = self.impl_default(quote!(Self::#first(#initial)));
        let wire = self.union_wire(fields, &names);
        quote! {
            #docs
            #[derive(Debug #derives)]
            pub enum #name { #(#variants),* }

            impl #name {
                #constants
                #tag
            }

            #default
            #wire
        }
    }

    fn tag_method(&self, variants: &[Ident]) -> Option<TokenStream> {
        let id = self.declaration.tag?;
        let tag = self.path_to(id);
        let names = (self.plan.enumerator_names[id.0].iter()).map(|name| identifier(name));
        Some(quote! {
            /// Which field it holds.
            pub const fn tag(&self) -> #tag {
                match self { #(Self::#variants(_) => #tag::#names,)* }
            }
        })
    }

    fn union_wire(&self, fields: &[Field], names: &[Ident]) -> TokenStream {
        let tags: Vec<_> = (0..).take(fields.len()).map(integer).collect();
        let places = fields.iter().map(|field| self.field_place(field));
        let union = &self.declaration.name.text;
        let tag_place = format!("the tag of `{union}`");
        self.impl_parcelable(
            quote!(match self {
                #(Self::#names(value) => ::ferrobinder::__generated::write_variant(parcel, #tags, value),)*
            }),
            quote!(match ::ferrobinder::__generated::read(reader, #tag_place)? {
                #(#tags => ::ferrobinder::__generated::read(reader, #places).map(Self::#names),)*
                tag => ::ferrobinder::__generated::unknown_variant(#union, tag),
            }),
        )
    }
}
