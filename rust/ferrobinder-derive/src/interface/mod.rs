//! `#[interface]`. Generated variables start with two underscores, since the user's arguments are in
//! their scope.

mod argument;
mod client;
mod method;
mod stub;

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};
use syn::ext::IdentExt;
use syn::parse::Parser;
use syn::{Error, ItemTrait, Result, TraitItem, Visibility};

use self::argument::Argument;
use self::method::Method;
use crate::{all, backstop, package, types};

struct Interface {
    name: Ident,
    visibility: Visibility,
    descriptor: String,
    client: Ident,
    methods: Vec<Method>,
}

/// The trait comes out even if it has a mistake, so that an editor goes on knowing it.
pub(crate) fn expand(options: TokenStream, item: TokenStream) -> TokenStream {
    let Ok(mut written) = syn::parse2::<ItemTrait>(item.clone()) else {
        let error = Error::new(Span::call_site(), "`interface` belongs on a trait");
        let error = error.into_compile_error();
        return quote!(#item #error);
    };
    let generated = Interface::parse(options, &written)
        .map_or_else(Error::into_compile_error, |interface| interface.items());
    for item in &mut written.items {
        if let TraitItem::Fn(function) = item {
            function.attrs.retain(|it| !method::is_option(it));
            method::require_send(function);
        }
    }
    quote!(#written #generated)
}

impl Interface {
    fn parse(options: TokenStream, written: &ItemTrait) -> Result<Self> {
        let mut package = None;
        syn::meta::parser(|option| package::parse(&option).map(|name| package = Some(name)))
            .parse2(options)?;
        let package = package.ok_or_else(|| Error::new(Span::call_site(), package::EXPECTED))?;
        types::refuse_generics(&written.generics)?;
        let methods = written
            .items
            .iter()
            .zip(1..)
            .map(|(item, code)| match item {
                TraitItem::Fn(function) => Method::parse(function, code),
                other => Err(Error::new_spanned(
                    other,
                    "an interface has only methods; move this out of the trait",
                )),
            });
        let name = &written.ident;
        Ok(Self {
            name: name.clone(),
            visibility: written.vis.clone(),
            descriptor: format!("{package}.{}", name.unraw()),
            client: format_ident!("{name}Client"),
            methods: all(methods)?,
        })
    }

    fn items(&self) -> TokenStream {
        let checks = self.methods.iter().flat_map(|method| {
            (method.arguments.iter().map(Argument::check)).chain([method.finisher()])
        });
        let backstop = backstop::check(&self.name, &Vec::from_iter(checks));
        let (client, stub, interface) = (self.client(), self.stub(), self.impl_interface());
        let of_crate = backstop::check_crate(&self.name);
        quote!(#client #stub #interface #backstop #of_crate)
    }

    fn impl_interface(&self) -> TokenStream {
        let Self {
            client, descriptor, ..
        } = self;
        // Only the compiler in `build.rs` sees inside the types. Without it, objects are searched for.
        let [arguments, replies] = ["ARGUMENTS", "REPLIES"].map(|side| {
            let variable = format!("FERROBINDER_{side}_{descriptor}");
            quote!(::ferrobinder::__generated::wire::outlines(
                ::core::option_env!(#variable)
            ))
        });
        let begin = self.begin();
        let guarded = self.methods.iter().filter(|it| !it.permissions.is_empty());
        let arms = guarded.map(
            |Method {
                 code, permissions, ..
             }| {
                quote!(#code => ::core::option::Option::Some(
                ::ferrobinder::__generated::Permissions::AllOf(&[#(#permissions),*])
            ),)
            },
        );
        quote! {
            #[automatically_derived]
            impl ::ferrobinder::Interface for #client {
                const DESCRIPTOR: &'static str = #descriptor;
                const ARGUMENT_OUTLINES: &'static str = #arguments;
                const REPLY_OUTLINES: &'static str = #replies;
                const IS_CALLED_DIRECTLY: bool = false;

                fn new_proxy(__binder: ::ferrobinder::Binder) -> ::std::sync::Arc<Self> {
                    ::std::sync::Arc::new(Self(::ferrobinder::__generated::wire::Endpoint::calling(__binder)))
                }

                #[inline]
                fn permissions(__code: u32) -> ::core::option::Option<::ferrobinder::__generated::Permissions> {
                    match __code { #(#arms)* _ => ::core::option::Option::None }
                }

                fn on_transact(
                    __service: &Self,
                    __code: u32,
                    __data: &mut ::ferrobinder::ParcelReader<'_>,
                    __reply: &mut ::ferrobinder::Parcel,
                ) -> ::ferrobinder::Result<()> {
                    __service.0.serve(__service, __code, __data, __reply)
                }

                #begin
            }
        }
    }
}
