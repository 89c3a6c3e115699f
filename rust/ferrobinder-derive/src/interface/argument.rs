//! An argument is read as an owned value, which the method may borrow.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::ext::IdentExt;
use syn::spanned::Spanned;
use syn::{Error, Pat, PatType, Result, Type, TypeReference, parse_quote_spanned};

use crate::types::{self, inside_option, ungrouped};

pub(super) struct Argument {
    pub(super) name: Ident,
    /// As it is written.
    pub(super) ty: Type,
    /// Without the `Option`, if that is around a reference.
    owned: Type,
    passing: Passing,
    /// How a read error names it.
    place: String,
}

/// Each borrowing form has the type behind the reference.
enum Passing {
    Owned,
    Borrowed(Type),
    OptionallyBorrowed(Type),
}

impl Argument {
    pub(super) fn parse(method: &str, argument: &PatType) -> Result<Self> {
        types::refuse_cfg(&argument.attrs)?;
        let Pat::Ident(pattern) = &*argument.pat else {
            let message = "Kotlin needs a name for each argument; write `name: Type`";
            return Err(Error::new_spanned(&argument.pat, message));
        };
        let ty = ungrouped(&argument.ty);
        let passing = match (ty, inside_option(ty)) {
            (Type::Reference(reference), _) => Passing::Borrowed(referent(reference)?),
            (_, Some(Type::Reference(inner))) => Passing::OptionallyBorrowed(referent(inner)?),
            _ => Passing::Owned,
        };
        let owned = match &passing {
            Passing::Owned => ty.clone(),
            Passing::Borrowed(lent) | Passing::OptionallyBorrowed(lent) => owner_of(lent),
        };
        types::check(&owned)?;
        Ok(Self {
            name: pattern.ident.clone(),
            ty: ty.clone(),
            owned,
            passing,
            place: format!("argument `{}` of `{method}`", pattern.ident.unraw()),
        })
    }

    fn span(&self) -> Span {
        Span::call_site().located_at(self.ty.span())
    }

    /// Appends it to `__data`.
    pub(super) fn put(&self) -> TokenStream {
        let (name, owned, wire) = (
            &self.name,
            &self.owned,
            types::as_trait(&self.owned, "Wire"),
        );
        let lend = |lent| quote_spanned!(owned.span()=> <#owned as ::ferrobinder::__generated::wire::Lend<#lent>>);
        let (function, value) = match &self.passing {
            Passing::Owned => (quote!(#wire::put), quote!(&#name)),
            Passing::Borrowed(lent) => {
                let lend = lend(lent);
                (quote!(#lend::put_lent), quote!(#name))
            }
            Passing::OptionallyBorrowed(lent) => {
                let lend = lend(lent);
                (quote!(#lend::put_optional), quote!(#name))
            }
        };
        quote_spanned!(self.span()=> #function(#value, __data))
    }

    /// As [`Self::bind`], but leaves bytes in the parcel.
    pub(super) fn bind_in_place(&self) -> TokenStream {
        let (name, place) = (&self.name, &self.place);
        match &self.passing {
            Passing::Borrowed(lent) if is_bytes(lent) => {
                quote!(let #name = ::ferrobinder::__generated::read_slice::<u8>(__data, #place)?;)
            }
            _ => self.bind(),
        }
    }

    /// A statement that reads it from `__data`.
    pub(super) fn bind(&self) -> TokenStream {
        let (name, owned, place) = (&self.name, &self.owned, &self.place);
        let wire = match &self.passing {
            Passing::OptionallyBorrowed(_) => types::as_trait(
                &parse_quote_spanned!(owned.span()=> ::core::option::Option<#owned>),
                "Wire",
            ),
            _ => types::as_trait(owned, "Wire"),
        };
        quote_spanned!(self.span()=> let #name = ::ferrobinder::__generated::wire::at(#wire::take(__data), #place)?;)
    }

    /// What the stub gives the method.
    pub(super) fn pass(&self) -> TokenStream {
        let name = &self.name;
        match &self.passing {
            Passing::Owned => quote!(#name),
            Passing::Borrowed(_) => quote!(&#name),
            Passing::OptionallyBorrowed(_) => {
                quote!(#name.as_ref().map(::core::borrow::Borrow::borrow))
            }
        }
    }

    pub(super) fn check(&self) -> TokenStream {
        let wire = types::as_trait(&self.owned, "Wire");
        quote!(#wire::FORM)
    }
}

fn referent(reference: &TypeReference) -> Result<Type> {
    let message = match (&reference.mutability, &reference.lifetime) {
        (Some(_), _) => "`&mut` cannot cross Binder; take the value, and return the changed one",
        (_, Some(lifetime)) if lifetime.ident != "_" => {
            "an argument is borrowed only for the call; leave out the lifetime"
        }
        _ => return Ok(ungrouped(&reference.elem).clone()),
    };
    Err(Error::new_spanned(reference, message))
}

fn owner_of(lent: &Type) -> Type {
    match lent {
        Type::Slice(slice) => {
            let element = &slice.elem;
            parse_quote_spanned!(lent.span()=> ::std::vec::Vec<#element>)
        }
        _ if is_named(lent, "str") => parse_quote_spanned!(lent.span()=> ::std::string::String),
        _ => lent.clone(),
    }
}

fn is_bytes(lent: &Type) -> bool {
    matches!(lent, Type::Slice(slice) if is_named(&slice.elem, "u8"))
}

fn is_named(ty: &Type, name: &str) -> bool {
    matches!(ungrouped(ty), Type::Path(path) if path.path.is_ident(name))
}
