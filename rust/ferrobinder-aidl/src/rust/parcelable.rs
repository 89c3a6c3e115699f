//! A structured parcelable is a struct. Its fields travel in a sized block, so that peers may
//! have more or fewer of them.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::names::{Case, Namespace};
use super::{Emitter, docs, ok, sequence};
use crate::model::{Field, Type};
use crate::place;

impl Emitter<'_> {
    pub(super) fn parcelable(&self, fields: &[Field]) -> TokenStream {
        let name = &self.name;
        let docs = self.declaration_docs("parcelable");
        let derives = self.plan.derives.list(self.id);
        let types = &self.plan.field_types[self.id.0];
        let names =
            Namespace::default().claim_all(Case::Snake, fields.iter().map(|field| &field.name));
        let members = fields
            .iter()
            .zip(&names)
            .zip(types)
            .map(|((field, name), ty)| {
                let (docs, ty) = (
                    docs::attributes(&field.docs, "field", &field.name.text),
                    self.owned(ty),
                );
                quote!(#docs pub #name: #ty)
            });
        let constants = self.constants(&mut Namespace::default());
        let constants = (!constants.is_empty()).then(|| quote!(impl #name { #constants }));

        let needs_own_default = fields
            .iter()
            .zip(types)
            .any(|(field, ty)| field.default.is_some() || ty.is_long_array());
        let derived_default = (!needs_own_default).then(|| quote!(, Default));
        let own_default = needs_own_default.then(|| {
            let values = fields
                .iter()
                .zip(types)
                .map(|(field, ty)| self.initial_value(field, ty));
            self.impl_default(quote!(Self { #(#names: #values),* }))
        });
        let wire = self.parcelable_wire(fields, &names);
        quote! {
            #docs
            #[derive(Debug #derived_default #derives)]
            pub struct #name { #(#members),* }

            #constants
            #own_default
            #wire
        }
    }

    fn parcelable_wire(&self, fields: &[Field], names: &[Ident]) -> TokenStream {
        if fields.is_empty() {
            let (unit, empty) = (ok(quote!(())), ok(quote!(Self {})));
            return self.impl_parcelable(
                quote!(parcel.sized_write(|_| #unit)),
                quote!(reader.sized_read(|_| #empty)),
            );
        }
        let (writes, reads): (Vec<_>, Vec<_>) = std::iter::zip(fields, names)
            .map(|(field, name)| self.field_wire(field, name))
            .unzip();
        let writes = sequence(&writes);
        let done = ok(quote!(value));
        self.impl_parcelable(
            quote!(parcel.sized_write(|parcel| { #writes })),
            quote!(reader.sized_read(|reader| {
                let mut value: Self = ::std::default::Default::default();
                #(#reads?;)*
                #done
            })),
        )
    }

    /// The expressions that write and read one field.
    fn field_wire(&self, field: &Field, name: &Ident) -> (TokenStream, TokenStream) {
        let (place, is_vintf) = (self.field_place(field), self.declaration.is_vintf);
        match field.ty.ty {
            Type::ParcelableHolder => (
                quote!(::ferrobinder::__generated::write_holder(parcel, self.#name.as_ref(), #is_vintf)),
                quote!(::ferrobinder::__generated::read_holder(reader, &mut value.#name, #is_vintf, #place)),
            ),
            _ => (
                quote!(parcel.write(&self.#name)),
                quote!(::ferrobinder::__generated::read_field(reader, &mut value.#name, #place)),
            ),
        }
    }

    /// How a read error names the field.
    pub(super) fn field_place(&self, field: &Field) -> String {
        place::of_field(self.plan.model, self.declaration, field)
    }

    pub(super) fn impl_default(&self, value: TokenStream) -> TokenStream {
        let name = &self.name;
        quote! {
            impl ::std::default::Default for #name {
                fn default() -> Self { #value }
            }
        }
    }

    /// `write` uses `parcel`, and `read` uses `reader`.
    pub(super) fn impl_parcelable(&self, write: TokenStream, read: TokenStream) -> TokenStream {
        let (name, class) = (&self.name, &self.declaration.java_class);
        quote! {
            impl ::ferrobinder::Parcelable for #name {
                fn write_to_parcel(&self, parcel: &mut ::ferrobinder::Parcel) -> ::ferrobinder::Result<()> { #write }

                fn read_from_parcel(reader: &mut ::ferrobinder::ParcelReader<'_>) -> ::ferrobinder::Result<Self> { #read }
            }

            impl ::ferrobinder::android::NamedParcelable for #name {
                const CLASS: &'static str = #class;
            }
        }
    }
}
