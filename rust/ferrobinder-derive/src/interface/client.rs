//! The client's side: `FooClient` blocks, and `FooAsync` awaits.

use proc_macro2::TokenStream;
use quote::{format_ident, quote, quote_spanned};

use super::Interface;
use super::method::Method;

impl Interface {
    pub(super) fn client(&self) -> TokenStream {
        let Self {
            name,
            visibility,
            client,
            ..
        } = self;
        let docs =
            format!("Calls a [`{name}`], in any process and language, as `Strong<{client}>`.");
        let methods = self.methods.iter().map(|method| {
            let (docs, name) = (docs_of(self, method), &method.name);
            let (parameters, seen, call) = (method.parameters(), method.seen(), method.call());
            let function = format_ident!("call{}", suffix(method), span = method.span());
            quote_spanned! {method.span()=>
                #docs
                #visibility fn #name(#parameters) -> #seen {
                    self.0.callee().#function(#call)
                }
            }
        });
        let (lints, asynchronous) = (lints(), self.asynchronous());
        quote! {
            #[doc = #docs]
            #[derive(Debug)]
            #visibility struct #client(::ferrobinder::__generated::wire::Endpoint<Self>);

            #lints
            impl #client { #(#methods)* }

            ::ferrobinder::__if_async! {{ #asynchronous } else {}}
        }
    }

    fn asynchronous(&self) -> TokenStream {
        let Self {
            name,
            visibility,
            client,
            ..
        } = self;
        let twin = format_ident!("{name}Async");
        let docs = format!("The methods of [`{name}`] as futures, for an `AsyncClient<{client}>`.");
        let declared = self.methods.iter().map(|method| {
            let (docs, name) = (docs_of(self, method), &method.name);
            let (parameters, seen) = (method.parameters(), method.seen());
            quote_spanned!(method.span()=> #docs fn #name(#parameters)
                -> impl ::core::future::Future<Output = #seen> + ::core::marker::Send;)
        });
        let calling = self.methods.iter().map(|method| {
            let (name, parameters) = (&method.name, method.parameters());
            let (seen, call) = (method.seen(), method.call());
            let function = format_ident!("call{}_async", suffix(method), span = method.span());
            quote_spanned!(method.span()=> async fn #name(#parameters) -> #seen {
                ::ferrobinder::__generated::#function(self, #call).await
            })
        });
        let lints = lints();
        quote! {
            #[doc = #docs]
            #lints
            #visibility trait #twin { #(#declared)* }

            #[automatically_derived]
            #lints
            impl #twin for ::ferrobinder::asynchronous::AsyncClient<#client> { #(#calling)* }
        }
    }
}

/// A link, since a copy of the method's own docs would run their examples again.
fn docs_of(interface: &Interface, method: &Method) -> TokenStream {
    let link = format!("Calls [`{}::{}`].", interface.name, method.name).replace("r#", "");
    quote!(#[doc = #link])
}

fn suffix(method: &Method) -> &'static str {
    if method.is_oneway { "_oneway" } else { "" }
}

/// Those about the user's own choices are raised at the trait already.
pub(super) fn lints() -> TokenStream {
    quote!(#[allow(dead_code, deprecated, non_snake_case, unused_mut, clippy::all, clippy::pedantic)])
}
