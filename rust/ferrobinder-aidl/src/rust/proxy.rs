//! The client's side: `BpFoo` turns method calls into transactions.

use proc_macro2::TokenStream;
use quote::quote;

use super::method::{Methods, Parameter, RevisionMethod, RustMethod};
use super::names::identifier;
use super::types::RustType;
use super::{Emitter, docs, ok, sequence};
use crate::model::Direction;
use crate::place;

/// Whether a client's methods block or are `async`.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Calls {
    Blocking,
    Async,
}

impl Calls {
    /// `method` is the name of one of `Callee`'s.
    fn invoke(self, method: &str, arguments: TokenStream) -> TokenStream {
        let (blocking, twin) = (identifier(method), identifier(&format!("{method}_async")));
        match self {
            Self::Blocking => quote!(self.callee.#blocking(#arguments)),
            Self::Async => quote!(::ferrobinder::__generated::#twin(self, #arguments).await),
        }
    }
}

impl Emitter<'_> {
    pub(super) fn proxy(&self, methods: &Methods<'_>) -> TokenStream {
        let interface = &self.name;
        let [_, proxy] = self.plan.layout.stub_and_proxy(self.id);
        let docs = docs::line_attribute(&format!(
            "A proxy that sends each call of [`{interface}`] as a transaction."
        ));
        let declared = methods
            .declared
            .iter()
            .map(|method| self.proxy_method(method, Calls::Blocking));
        let added = methods.added.iter().map(
            |RevisionMethod {
                 name, code, result, ..
             }| {
                let (name, nothing) = (identifier(name), sequence(&[]));
                let arguments = quote!(#code, |_| #nothing, |reply| reply.read());
                let call = Calls::Blocking.invoke("call", arguments);
                quote!(fn #name(&self) -> ::ferrobinder::Result<#result> { #call })
            },
        );
        quote! {
            #docs
            #[derive(Clone, Debug)]
            pub struct #proxy {
                callee: ::ferrobinder::__generated::Callee<dyn #interface>,
            }

            impl #proxy {
                /// Wraps `binder` without checking its interface. Calls go through a parcel even
                /// if the service is local, unlike those of `Binder::into_interface`.
                pub fn new(binder: ::ferrobinder::Binder) -> Self {
                    Self { callee: binder.into() }
                }
            }

            impl #interface for #proxy {
                #(#declared)*
                #(#added)*
            }
        }
    }

    pub(super) fn proxy_method(&self, method: &RustMethod<'_>, calls: Calls) -> TokenStream {
        let keyword = (calls == Calls::Async).then(|| quote!(async));
        let signature = self.signature(method, |parameter| &parameter.variable);
        let code = &method.code;
        let writes: Vec<_> = method
            .parameters
            .iter()
            .filter_map(|parameter| self.write_argument(parameter))
            .collect();
        let body = sequence(&writes);
        let write = match writes.len() {
            0 => quote!(|_| #body),
            1 => quote!(|data| #body),
            _ => quote!(|data| { #body }),
        };
        let call = match method.aidl.oneway {
            true => calls.invoke("call_oneway", quote!(#code, #write)),
            false => self.call(method, write, calls),
        };
        quote!(#keyword #signature { #call })
    }

    fn write_argument(&self, parameter: &Parameter<'_>) -> Option<TokenStream> {
        let variable = &parameter.variable;
        let is_optional = matches!(parameter.ty, RustType::Option(_));
        Some(match parameter.aidl.direction {
            Direction::Out if !parameter.sends_only_length() => return None,
            Direction::Out if is_optional => {
                quote!(::ferrobinder::__generated::write_nullable_out_length(data, #variable.as_deref()))
            }
            Direction::Out => quote!(::ferrobinder::__generated::write_out_length(data, #variable)),
            Direction::In if is_optional => quote!(data.write_nullable(#variable)),
            Direction::In if parameter.ty.is_scalar(self.plan.model) => {
                quote!(data.write(&#variable))
            }
            Direction::In | Direction::InOut => quote!(data.write(#variable)),
        })
    }

    /// The reply holds the result, then the arguments that are sent back. Those change only once
    /// all of it has been read.
    fn call(&self, method: &RustMethod<'_>, write: TokenStream, calls: Calls) -> TokenStream {
        let code = &method.code;
        let call = |read: TokenStream| calls.invoke("call", quote!(#code, #write, #read));
        let read = |place: &str| quote!(::ferrobinder::__generated::read(reply, #place));
        let result = method
            .aidl
            .result
            .as_ref()
            .map(|result| read(&place::of_result(self.plan.model, method.aidl, result)));
        let unit = ok(quote!(()));
        let sent_back: Vec<_> = method
            .parameters
            .iter()
            .filter(|parameter| parameter.is_sent_back())
            .collect();
        if sent_back.is_empty() {
            return call(result.map_or(quote!(|_| #unit), |result| quote!(|reply| #result)));
        }
        if let (
            None,
            [
                Parameter {
                    variable, place, ..
                },
            ],
        ) = (&result, &sent_back[..])
        {
            let read = read(place);
            let call = call(quote!(|reply| #read));
            return quote!(*#variable = #call?; #unit);
        }
        let reads = result
            .iter()
            .cloned()
            .chain(sent_back.iter().map(|parameter| read(&parameter.place)));
        let values = ok(quote!((#(#reads?,)*)));
        let call = call(quote!(|reply| #values));
        let variables = sent_back.iter().map(|parameter| &parameter.variable);
        if result.is_none() {
            return quote!((#(*#variables,)*) = #call?; #unit);
        }
        let done = ok(quote!(result));
        quote!(let result; (result, #(*#variables),*) = #call?; #done)
    }
}
