//! The service's side: `BnFoo` makes a binder, and `on_transact` turns transactions into calls.

use proc_macro2::TokenStream;
use quote::quote;

use super::method::{Methods, Parameter, RevisionMethod, RustMethod};
use super::names::identifier;
use super::types::RustType;
use super::values::default_value;
use super::{Emitter, docs, sequence};
use crate::model::{Direction, Permissions};

impl Emitter<'_> {
    /// A guarded stub cannot be made without a way to check permissions.
    pub(super) fn stub(&self, is_guarded: bool) -> TokenStream {
        let interface = &self.name;
        let [stub, _] = self.plan.layout.stub_and_proxy(self.id);
        let docs = docs::line_attribute(&format!(
            "Makes a binder of a Rust implementation of [`{interface}`]."
        ));
        let service = identifier(if interface == "T" { "S" } else { "T" });
        let (guard_docs, guard, guard_argument, start) = match is_guarded {
            false => (quote!(), quote!(), quote!(), quote!(stub_builder)),
            true => (
                quote! {
                    ///
                    /// Before a method with `@EnforcePermission` runs, `has_permission` is asked about each
                    /// permission, by the name that the AIDL gives it.
                },
                quote! {
                    , has_permission: impl ::std::ops::Fn(::ferrobinder::Caller, &str) -> bool
                        + ::std::marker::Send + ::std::marker::Sync + 'static
                },
                quote!(, has_permission),
                quote!(guarded_stub_builder),
            ),
        };
        quote! {
            #docs
            #[derive(Debug)]
            pub enum #stub {}

            impl #stub {
                /// Makes a binder that calls `service`.
                #guard_docs
                pub fn new_binder(service: impl #interface #guard) -> ::ferrobinder::Strong<dyn #interface> {
                    Self::builder(service #guard_argument).build()
                }

                /// Like `new_binder`, with options.
                pub fn builder<#service: #interface>(service: #service #guard) -> ::ferrobinder::StubBuilder<dyn #interface, #service> {
                    ::ferrobinder::__generated::#start(service, |service| service #guard_argument)
                }
            }
        }
    }

    pub(super) fn on_transact(&self, methods: &Methods<'_>) -> TokenStream {
        let mut arms: TokenStream = methods
            .declared
            .iter()
            .map(|method| self.stub_arm(method))
            .collect();
        for RevisionMethod { name, code, .. } in &methods.added {
            let name = identifier(name);
            arms.extend(quote!(#code => reply.write(&service.#name()?),));
        }
        let mut parameters = methods
            .declared
            .iter()
            .flat_map(|method| &method.parameters);
        let reads = parameters.clone().any(|parameter| {
            let is_sent = parameter.aidl.direction != Direction::Out;
            is_sent || parameter.sends_only_length() || self.plan.model.refuses_leftovers
        });
        let writes = !methods.added.is_empty()
            || parameters.any(Parameter::is_sent_back)
            || methods
                .declared
                .iter()
                .any(|method| method.aidl.result.is_some());
        let dispatches = !arms.is_empty();
        let [service, code, data, reply] = [
            ("service", dispatches),
            ("code", dispatches),
            ("data", reads),
            ("reply", writes),
        ]
        .map(|(name, is_used)| {
            if is_used {
                identifier(name)
            } else {
                identifier(&format!("_{name}"))
            }
        });

        let unknown = quote!(::std::result::Result::Err(
            ::ferrobinder::Status::unknown_transaction()
        ));
        let body = if dispatches {
            quote!(match code { #arms _ => #unknown })
        } else {
            unknown
        };
        quote! {
            fn on_transact(
                #service: &Self,
                #code: u32,
                #data: &mut ::ferrobinder::ParcelReader<'_>,
                #reply: &mut ::ferrobinder::Parcel,
            ) -> ::ferrobinder::Result<()> {
                #body
            }
        }
    }

    fn stub_arm(&self, method: &RustMethod<'_>) -> TokenStream {
        let RustMethod {
            name,
            code,
            parameters,
            ..
        } = method;
        let bindings = parameters
            .iter()
            .map(|parameter| self.bind_argument(parameter));
        let arguments = parameters
            .iter()
            .map(|parameter| self.pass_argument(parameter));
        let call = quote!(service.#name(#(#arguments),*));
        let result = method.aidl.result.as_ref();
        let mut steps = vec![
            match result.map(|it| RustType::of_result(self.plan.model, it)) {
                Some(ty) if self.wipes(&ty) => {
                    quote!(reply.write(&::ferrobinder::__generated::Wiped(#call?)))
                }
                Some(_) => quote!(reply.write(&#call?)),
                None => call,
            },
        ];
        let sent_back = parameters
            .iter()
            .filter(|parameter| parameter.is_sent_back());
        steps.extend(sent_back.map(|Parameter { variable, .. }| quote!(reply.write(&#variable))));
        let steps = sequence(&steps);
        let end = self.plan.model.checks_for_leftovers(method.aidl).then(|| {
            let method = &method.aidl.name.text;
            quote!(::ferrobinder::__generated::expect_end(data, #method)?;)
        });
        quote!(#code => { #(#bindings)* #end #steps })
    }

    fn wipes(&self, ty: &RustType<'_>) -> bool {
        self.declaration.is_sensitive && ty.can_be_wiped()
    }

    fn bind_argument(&self, parameter: &Parameter<'_>) -> TokenStream {
        let Parameter {
            variable,
            ty,
            place,
            ..
        } = parameter;
        if parameter.stays_in_parcel() {
            let ty = self.borrowed(ty);
            return quote!(let #variable: #ty = ::ferrobinder::__generated::read_slice(data, #place)?;);
        }
        if parameter.is_lent_texts() && !self.wipes(ty) {
            return quote!(let #variable = ::ferrobinder::__generated::read_texts(data, #place)?;);
        }
        let value = match (parameter.sends_only_length(), ty) {
            (true, RustType::Option(_)) => {
                quote!(::ferrobinder::__generated::read_nullable_out_array(data, #place)?)
            }
            (true, _) => quote!(::ferrobinder::__generated::read_out_array(data, #place)?),
            _ if parameter.aidl.direction == Direction::Out => default_value(ty),
            _ => quote!(::ferrobinder::__generated::read(data, #place)?),
        };
        let mutability = parameter.is_sent_back().then(|| quote!(mut));
        let (is_wiped, ty) = (self.wipes(ty), self.owned(ty));
        if is_wiped {
            return quote!(let #mutability #variable = ::ferrobinder::__generated::Wiped::<#ty>(#value););
        }
        quote!(let #mutability #variable: #ty = #value;)
    }

    fn pass_argument(&self, parameter: &Parameter<'_>) -> TokenStream {
        let variable = &parameter.variable;
        match &parameter.ty {
            _ if parameter.is_sent_back() => quote!(&mut #variable),
            _ if parameter.stays_in_parcel() => quote!(#variable),
            RustType::Option(inner) if inner.derefs() => quote!(#variable.as_deref()),
            RustType::Option(_) => quote!(#variable.as_ref()),
            ty if ty.is_scalar(self.plan.model) => quote!(#variable),
            _ => quote!(&#variable),
        }
    }
}

/// `Interface::permissions`, if any method has `@EnforcePermission`.
pub(super) fn permissions(methods: &Methods<'_>) -> Option<TokenStream> {
    let ty = quote!(::ferrobinder::__generated::Permissions);
    let arm = |RustMethod { aidl, code, .. }: &RustMethod<'_>| {
        let demand = match aidl.permissions.as_ref()? {
            Permissions::AllOf(names) => quote!(#ty::AllOf(&[#(#names),*])),
            Permissions::AnyOf(names) => quote!(#ty::AnyOf(&[#(#names),*])),
        };
        Some(quote!(#code => ::std::option::Option::Some(#demand),))
    };
    let arms: TokenStream = methods.declared.iter().filter_map(arm).collect();
    (!arms.is_empty()).then(|| {
        quote! {
            fn permissions(code: u32) -> ::std::option::Option<#ty> {
                match code { #arms _ => ::std::option::Option::None }
            }
        }
    })
}
