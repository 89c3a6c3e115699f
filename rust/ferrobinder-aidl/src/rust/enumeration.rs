//! An enum is a newtype with constants, so that a value from a newer peer survives.

use std::collections::HashSet;

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::names::{Case, Namespace, identifier};
use super::values::integer;
use super::{Emitter, docs, types};
use crate::model::{Declaration, Enum, Kind, Primitive};

pub(super) fn enumerator_names(declaration: &Declaration) -> Vec<String> {
    let Kind::Enum(enumeration) = &declaration.kind else {
        return Vec::new();
    };
    let mut names = Namespace::default();
    (enumeration.enumerators.iter())
        .map(|enumerator| names.claim(Case::Shouting, &enumerator.name.text))
        .collect()
}

impl Emitter<'_> {
    pub(super) fn enumeration(&self, enumeration: &Enum) -> TokenStream {
        let name = &self.name;
        let docs = self.declaration_docs("enum");
        let backing = types::primitive(enumeration.backing);
        let names = self.plan.enumerator_names[self.id.0].iter();
        let names: &Vec<_> = &names.map(|name| identifier(name)).collect();
        let count = integer(names.len() as i64);
        let constants = enumeration
            .enumerators
            .iter()
            .zip(names)
            .map(|(enumerator, name)| {
                let docs = docs::attributes(&enumerator.docs, "enumerator", &enumerator.name.text);
                let value = integer(enumerator.value);
                quote!(#docs pub const #name: Self = Self(#value);)
            });
        let debug = self.enum_debug(enumeration, names);
        let wire = self.enum_wire(enumeration.backing);
        quote! {
            #docs
            #[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
            pub struct #name(pub #backing);

            impl #name {
                #(#constants)*

                /// The declared values, in order. A peer may send others.
                pub const fn enum_values() -> [Self; #count] {
                    [#(Self::#names),*]
                }
            }

            #debug
            #wire
        }
    }

    fn enum_debug(&self, enumeration: &Enum, names: &[Ident]) -> TokenStream {
        let name = &self.name;
        let type_name = name.to_string();
        let mut seen = HashSet::new();
        let distinct = enumeration
            .enumerators
            .iter()
            .zip(names)
            .filter(|(enumerator, _)| seen.insert(enumerator.value));
        let known = distinct.map(|(enumerator, name)| {
            let (value, text) = (integer(enumerator.value), name.to_string());
            quote!((#value, #text))
        });
        quote! {
            impl ::std::fmt::Debug for #name {
                fn fmt(&self, formatter: &mut ::std::fmt::Formatter<'_>) -> ::std::fmt::Result {
                    let names = &[#(#known),*];
                    ::ferrobinder::__generated::debug_enum(formatter, #type_name, self.0, names)
                }
            }
        }
    }

    fn enum_wire(&self, backing: Primitive) -> TokenStream {
        let name = &self.name;

        // An array of bytes is packed, where other elements are written as they are alone.
        let write_packed = (backing == Primitive::Byte).then(|| quote! {
            fn serialize_elements(elements: &[Self], parcel: &mut ::ferrobinder::Parcel) -> ::ferrobinder::Result<()> {
                ::ferrobinder::__generated::write_byte_enums(parcel, elements, |element| element.0)
            }
        });
        let read_packed = (backing == Primitive::Byte).then(|| quote! {
            fn deserialize_elements(count: usize, reader: &mut ::ferrobinder::ParcelReader<'_>) -> ::ferrobinder::Result<::std::vec::Vec<Self>> {
                ::ferrobinder::__generated::read_byte_enums(reader, count, Self)
            }
        });
        quote! {
            impl ::ferrobinder::Serialize for #name {
                fn serialize(&self, parcel: &mut ::ferrobinder::Parcel) -> ::ferrobinder::Result<()> {
                    parcel.write(&self.0)
                }
                #write_packed
            }

            impl ::ferrobinder::Deserialize for #name {
                fn deserialize(reader: &mut ::ferrobinder::ParcelReader<'_>) -> ::ferrobinder::Result<Self> {
                    reader.read().map(Self)
                }
                #read_packed
            }

            ::ferrobinder::__scalar!(#name);
        }
    }
}
