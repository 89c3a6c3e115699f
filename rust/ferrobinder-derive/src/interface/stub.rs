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
        let hide_executor = executor
            .as_ref()
            .map(|_| quote!(let __executor = executor;));
        let arms = self.methods.iter().map(|method| self.arm(method));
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
                    #hide_executor
                    ::ferrobinder::__generated::wire::builder(
                        service,
                        #client,
                        move |__service, __call, __data, __reply| match __call.code {
                            #(#arms)*
                            _ => ::core::result::Result::Err(::ferrobinder::Status::unknown_transaction()),
                        },
                    )#guarding
                }
            }
        }
    }

    fn arm(&self, method: &Method) -> TokenStream {
        let (interface, name, code) = (&self.name, &method.name, method.code);
        let bindings = method.arguments.iter().map(Argument::bind);
        let arguments = method.arguments.iter().map(Argument::pass);
        let span = method.span();
        let mut call = quote_spanned!(span=> <SERVICE as #interface>::#name(__service #(, #arguments)*));
        if method.is_async {
            call = quote_spanned!(span=> __call.block_on(&__executor, #call)?);
        }
        let (finish, reply) = (
            method.finisher(),
            (!method.is_oneway).then(|| quote!(, __reply)),
        );
        quote_spanned!(span=> #code => { #(#bindings)* #finish(#call #reply) })
    }
}
