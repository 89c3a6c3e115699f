//! What the trait, the proxy and the stub must agree on about a method.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::Emitter;
use super::names::{Case, Namespace};
use super::types::RustType;
use super::values::integer;
use crate::model::{Argument, Direction, Interface, Method, Primitive, Revision, Type};
use crate::place;

/// The variables that proxies and stubs have beside a method's arguments.
const OWN_VARIABLES: [&str; 4] = ["data", "reply", "result", "service"];

pub(super) struct RustMethod<'a> {
    pub(super) aidl: &'a Method,
    pub(super) name: Ident,
    pub(super) code: TokenStream,
    pub(super) parameters: Vec<Parameter<'a>>,
    /// The `T` of `Result<T>`.
    pub(super) result: TokenStream,
}

pub(super) struct Parameter<'a> {
    pub(super) aidl: &'a Argument,
    pub(super) ty: RustType<'a>,
    /// Its name in the trait.
    pub(super) name: Ident,
    /// Its name in the proxy and the stub.
    pub(super) variable: Ident,
    /// How a read error names it.
    pub(super) place: String,
}

impl Parameter<'_> {
    pub(super) fn is_sent_back(&self) -> bool {
        self.aidl.direction != Direction::In
    }

    /// Whether the stub lends the service the parcel's own bytes, which are aligned to 32 bits.
    pub(super) fn stays_in_parcel(&self) -> bool {
        let RustType::Vec(element) = &self.ty else {
            return false;
        };
        let is_verbatim = matches!(
            **element,
            RustType::U8 | RustType::Leaf(Type::Primitive(Primitive::Int | Primitive::Float))
        );
        is_verbatim && !self.is_sent_back()
    }

    /// Whether the stub lends the service strings whose memory the next call reuses.
    pub(super) fn is_lent_texts(&self) -> bool {
        let is_text = |element: &RustType<'_>| matches!(element, RustType::Leaf(Type::String));
        matches!(&self.ty, RustType::Vec(element) if is_text(element)) && !self.is_sent_back()
    }

    /// For an `out` array the caller sends the length, and for any other `out` argument nothing.
    pub(super) fn sends_only_length(&self) -> bool {
        self.aidl.direction == Direction::Out && matches!(self.aidl.ty.ty, Type::Array(_))
    }
}

/// A method that the compiler adds to a stable interface, and whose answer is a constant.
pub(super) struct RevisionMethod {
    pub(super) name: &'static str,
    pub(super) constant: &'static str,
    pub(super) what: &'static str,
    pub(super) code: TokenStream,
    pub(super) result: TokenStream,
    pub(super) constant_type: TokenStream,
    pub(super) value: TokenStream,
    /// Turns the constant into the result.
    pub(super) conversion: TokenStream,
}

/// Everything that an interface can be asked.
pub(super) struct Methods<'a> {
    pub(super) declared: Vec<RustMethod<'a>>,
    pub(super) added: Vec<RevisionMethod>,
}

impl<'a> Emitter<'a> {
    pub(super) fn methods(&self, interface: &'a Interface) -> Methods<'a> {
        let added = Self::revision_methods(&interface.revision);
        let reserved: Vec<_> = added.iter().map(|method| method.name).collect();
        let names = Namespace::reserving(&reserved).claim_all(
            Case::Snake,
            interface.methods.iter().map(|method| &method.name),
        );
        let declared = interface
            .methods
            .iter()
            .zip(names)
            .map(|(method, name)| self.method(method, name));
        Methods {
            declared: declared.collect(),
            added,
        }
    }

    fn method(&self, aidl: &'a Method, name: Ident) -> RustMethod<'a> {
        let model = self.plan.model;
        let aidl_names = || aidl.arguments.iter().map(|argument| &argument.name);
        let names = Namespace::default().claim_all(Case::Snake, aidl_names());
        let variables = Namespace::reserving(&OWN_VARIABLES).claim_all(Case::Snake, aidl_names());
        let parameters =
            aidl.arguments
                .iter()
                .zip(names)
                .zip(variables)
                .map(|((argument, name), variable)| Parameter {
                    aidl: argument,
                    ty: RustType::of_argument(model, argument),
                    name,
                    variable,
                    place: place::of_argument(model, aidl, argument),
                });
        RustMethod {
            aidl,
            name,
            code: integer(aidl.code.into()),
            parameters: parameters.collect(),
            result: aidl.result.as_ref().map_or(quote!(()), |result| {
                self.owned(&RustType::of_result(model, result))
            }),
        }
    }

    fn revision_methods(revision: &Revision) -> Vec<RevisionMethod> {
        let version = revision.version.map(|version| RevisionMethod {
            name: "get_interface_version",
            constant: "VERSION",
            what: "version",
            code: integer(Revision::VERSION_CODE.into()),
            result: quote!(i32),
            constant_type: quote!(i32),
            value: integer(version.into()),
            conversion: quote!(),
        });
        let hash = revision.hash.as_ref().map(|hash| RevisionMethod {
            name: "get_interface_hash",
            constant: "HASH",
            what: "hash",
            code: integer(Revision::HASH_CODE.into()),
            result: quote!(::std::string::String),
            constant_type: quote!(&str),
            value: quote!(#hash),
            conversion: quote!(.into()),
        });
        version.into_iter().chain(hash).collect()
    }

    pub(super) fn signature(
        &self,
        method: &RustMethod<'_>,
        name_of: for<'p> fn(&'p Parameter<'_>) -> &'p Ident,
    ) -> TokenStream {
        let parameters = self.parameters(method, name_of);
        let RustMethod { name, result, .. } = method;
        quote!(fn #name(#parameters) -> ::ferrobinder::Result<#result>)
    }

    pub(super) fn parameters(
        &self,
        method: &RustMethod<'_>,
        name_of: for<'p> fn(&'p Parameter<'_>) -> &'p Ident,
    ) -> TokenStream {
        let parameters = method.parameters.iter().map(|parameter| {
            let name = name_of(parameter);
            if parameter.is_sent_back() {
                let ty = self.owned(&parameter.ty);
                quote!(#name: &mut #ty)
            } else {
                let ty = self.borrowed(&parameter.ty);
                quote!(#name: #ty)
            }
        });
        quote!(&self #(, #parameters)*)
    }
}
