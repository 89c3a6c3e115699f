//! An interface is a trait, with a stub for services and a proxy for clients.

use proc_macro2::TokenStream;
use quote::quote;

use super::method::{Methods, RevisionMethod, RustMethod};
use super::names::{Namespace, identifier};
use super::stub::permissions;
use super::{Emitter, docs, ok};
use crate::model::Interface;
use crate::outline::Side;

impl<'a> Emitter<'a> {
    pub(super) fn interface(&self, interface: &'a Interface) -> TokenStream {
        let name = &self.name;
        let docs = self.declaration_docs("interface");

        let [_, proxy_name] = self.plan.layout.stub_and_proxy(self.id);
        let descriptor = &interface.descriptor;
        let methods = self.methods(interface);
        let declared = methods
            .declared
            .iter()
            .map(|method| self.required_method(method));
        let added = methods
            .added
            .iter()
            .map(|method| self.provided_method(method));
        let constants = self.interface_constants(&methods);
        let permissions = permissions(&methods);
        let (on_transact, stub, proxy) = (
            self.on_transact(&methods),
            self.stub(permissions.is_some()),
            self.proxy(&methods),
        );
        let [arguments, replies] = [Side::Arguments, Side::Reply]
            .map(|side| self.plan.outliner.interface(interface, side));
        let asynchronous = self.asynchronous(&methods);
        let stability = self.declaration.is_vintf.then(|| {
            quote!(
                const STABILITY: ::ferrobinder::Stability = ::ferrobinder::Stability::Vintf;
            )
        });
        let sensitivity = (self.declaration.is_sensitive).then(|| {
            quote!(
                const IS_SENSITIVE: bool = true;
            )
        });
        quote! {
            #docs
            pub trait #name: ::std::marker::Send + ::std::marker::Sync + 'static {
                #(#declared)*
                #(#added)*
            }

            #constants

            impl ::ferrobinder::Interface for dyn #name {
                const DESCRIPTOR: &'static str = #descriptor;
                const ARGUMENT_OUTLINES: &'static str = #arguments;
                const REPLY_OUTLINES: &'static str = #replies;
                #stability
                #sensitivity

                fn new_proxy(binder: ::ferrobinder::Binder) -> ::std::sync::Arc<Self> {
                    ::std::sync::Arc::new(#proxy_name::new(binder))
                }

                #permissions
                #on_transact
            }

            #stub
            #proxy
            #asynchronous
        }
    }

    fn required_method(&self, method: &RustMethod<'_>) -> TokenStream {
        let docs = docs::attributes(&method.aidl.docs, "method", &method.aidl.name.text);
        let oneway_note = method.aidl.oneway.then(|| {
            quote! {
                ///
                /// Oneway: a caller in another process does not wait, and sees no error from the service.
            }
        });
        let signature = self.signature(method, |parameter| &parameter.name);
        quote!(#docs #oneway_note #signature;)
    }

    fn provided_method(&self, method: &RevisionMethod) -> TokenStream {
        let RevisionMethod {
            what,
            result,
            conversion,
            ..
        } = method;
        let (interface, name, constant) = (
            &self.name,
            identifier(method.name),
            identifier(method.constant),
        );
        let docs = docs::line_attribute(&format!(
            "The {what} of the AIDL that the service was built with."
        ));
        let answer = ok(quote!(<dyn #interface>::#constant #conversion));
        quote!(#docs fn #name(&self) -> ::ferrobinder::Result<#result> { #answer })
    }

    /// They go on `dyn IFoo`, because a trait with constants cannot be an object.
    fn interface_constants(&self, methods: &Methods<'_>) -> Option<TokenStream> {
        let reserved: Vec<_> = methods.added.iter().map(|method| method.constant).collect();
        let mut constants = self.constants(&mut Namespace::reserving(&reserved));
        for RevisionMethod {
            constant,
            what,
            constant_type,
            value,
            ..
        } in &methods.added
        {
            let docs = docs::line_attribute(&format!(
                "The {what} of the AIDL that this code was generated from."
            ));
            let constant = identifier(constant);
            constants.extend(quote!(#docs pub const #constant: #constant_type = #value;));
        }
        let name = &self.name;
        (!constants.is_empty()).then(|| quote!(impl dyn #name { #constants }))
    }
}
