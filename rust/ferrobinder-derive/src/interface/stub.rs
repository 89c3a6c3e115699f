//! The service's side: `BnFoo` makes a binder, which turns transactions into calls.

use proc_macro2::TokenStream;
use quote::{format_ident, quote, quote_spanned};

use super::Interface;
use super::argument::Argument;
use super::client::lints;
use super::method::Method;

impl Interface {
    pub(super) fn stub(&self) -> TokenStream {
        let Some(first) = self.methods.iter().find(|method| method.is_async) else {
            return self.stub_with(None);
        };
        let executor = quote!(, executor: impl ::ferrobinder::asynchronous::Executor);
        let stub = self.stub_with(Some(executor));
        let error = quote_spanned!(first.name.span()=> ::core::compile_error! {
            "an `async fn` needs ferrobinder's feature `async`, or `tokio`"
        });
        quote!(::ferrobinder::__if_async! {{ #stub } else { #error }})
    }

    fn stub_with(&self, executor: Option<TokenStream>) -> TokenStream {
        let Self {
            name,
            visibility,
            client,
            ..
        } = self;
        let stub = format_ident!("Bn{name}");
        let docs = format!("Makes a binder of a Rust implementation of [`{name}`].");
        let is_guarded = self.methods.iter().any(|it| !it.permissions.is_empty());
        let threads = quote!(::core::marker::Send + ::core::marker::Sync + 'static);
        let guard = is_guarded.then(|| {
            quote!(, has_permission: impl ::core::ops::Fn(::ferrobinder::Caller, &str) -> bool + #threads)
        });
        let guarding = is_guarded.then(|| quote!(.__guarded_by(has_permission)));
        let pass_guard = is_guarded.then(|| quote!(, has_permission));
        let pass_executor = executor.as_ref().map(|_| quote!(, executor));
        let dispatch = self.dispatch();
        let builder = match executor {
            None => quote!(builder(service, #client, #dispatch)),
            Some(_) => {
                let start = self.start();
                quote!(async_builder(service, #client, #dispatch, executor, #start))
            }
        };
        let lints = lints();
        quote! {
            #[doc = #docs]
            #[derive(Debug)]
            #lints
            #visibility enum #stub {}

            #lints
            impl #stub {
                /// Makes a binder that calls `service`.
                #visibility fn new_binder(service: impl #name + #threads #executor #guard)
                    -> ::ferrobinder::Strong<#client>
                {
                    Self::builder(service #pass_executor #pass_guard).build()
                }

                /// Like `new_binder`, with options.
                #visibility fn builder<SERVICE: #name + #threads>(service: SERVICE #executor #guard)
                    -> ::ferrobinder::StubBuilder<#client, SERVICE>
                {
                    ::ferrobinder::__generated::wire::#builder #guarding
                }
            }
        }
    }

    /// A closure that runs the methods that are no `async fn`.
    fn dispatch(&self) -> TokenStream {
        let arms = self.methods.iter().filter(|it| !it.is_async).map(|method| {
            let bindings = method.arguments.iter().map(Argument::bind_in_place);
            let (code, call) = (method.code, self.call(method, quote!(__service)));
            let finish = method.finish(call, quote!(__reply));
            quote!(#code => { #(#bindings)* #finish })
        });
        quote! {
            |__service: &SERVICE,
             __code: u32,
             __data: &mut ::ferrobinder::ParcelReader<'_>,
             __reply: &mut ::ferrobinder::Parcel| match __code {
                #(#arms)*
                _ => ::core::result::Result::Err(::ferrobinder::Status::unknown_transaction()),
            }
        }
    }

    /// A closure that makes a future of each of the others.
    fn start(&self) -> TokenStream {
        let arms = self.methods.iter().filter(|it| it.is_async).map(|method| {
            let bindings = method.arguments.iter().map(Argument::bind);
            let (code, call) = (method.code, self.call(method, quote!(&__service)));
            let finish = method.finish(quote!(#call.await), quote!(&mut __reply));
            quote_spanned!(method.span()=> #code => {
                #(#bindings)*
                ::ferrobinder::__generated::wire::work(__service, __reply, |__service, mut __reply| {
                    async move { #finish.map(|()| __reply) }
                })
            })
        });
        quote! {
            |__service, __code, __data, __reply| ::core::result::Result::Ok(match __code {
                #(#arms)*
                _ => ::core::option::Option::None,
            })
        }
    }

    fn call(&self, method: &Method, service: TokenStream) -> TokenStream {
        let (interface, name) = (&self.name, &method.name);
        let arguments = method.arguments.iter().map(Argument::pass);
        quote_spanned!(method.span()=> <SERVICE as #interface>::#name(#service #(, #arguments)*))
    }

    /// The item of `Interface` that starts an `async fn` on its caller's thread, if there is one.
    pub(super) fn begin(&self) -> Option<TokenStream> {
        self.methods.iter().any(|it| it.is_async).then(|| {
            quote!(::ferrobinder::__if_async! {{
                fn begin(
                    __service: &Self,
                    __code: u32,
                    __data: &mut ::ferrobinder::ParcelReader<'_>,
                    __reply: &mut ::ferrobinder::Parcel,
                ) -> ::ferrobinder::Result<::ferrobinder::__generated::wire::Begun> {
                    __service.0.begin(__code, __data, __reply)
                }
            } else {}})
        })
    }
}
