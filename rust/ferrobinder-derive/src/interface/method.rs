//! What the client and the stub must agree on about a method.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::ext::IdentExt;
use syn::punctuated::Punctuated;
use syn::spanned::Spanned;
use syn::{
    Attribute, Error, FnArg, LitStr, Result, ReturnType, Token, TraitItemFn, Type, parse_quote,
    parse_quote_spanned,
};

use super::argument::Argument;
use crate::{all, types};

const ONEWAY: &str = "oneway";
const PERMISSION: &str = "enforce_permission";

pub(super) struct Method {
    pub(super) name: Ident,
    pub(super) code: u32,
    pub(super) is_async: bool,
    pub(super) is_oneway: bool,
    pub(super) permissions: Vec<LitStr>,
    pub(super) arguments: Vec<Argument>,
    result: Type,
}

/// Whether only this macro knows the attribute.
pub(super) fn is_option(attribute: &Attribute) -> bool {
    attribute.path().is_ident(ONEWAY) || attribute.path().is_ident(PERMISSION)
}

/// Says that an `async fn`'s future is `Send`, which its short form cannot. An `impl` keeps that form.
pub(super) fn require_send(function: &mut TraitItemFn) {
    let signature = &mut function.sig;
    let Some(keyword) = signature.asyncness.take() else {
        return;
    };
    let output = result_of(&signature.output);
    signature.output = parse_quote_spanned! {keyword.span=>
        -> impl ::core::future::Future<Output = #output> + ::core::marker::Send
    };
    if let Some(body) = &mut function.default {
        let bounds = &mut signature.generics.make_where_clause().predicates;
        bounds.push(parse_quote!(Self: ::core::marker::Sync));
        *body = parse_quote!({ async move #body });
    }
}

fn result_of(output: &ReturnType) -> Type {
    match output {
        ReturnType::Type(_, ty) => (**ty).clone(),
        ReturnType::Default => parse_quote!(()),
    }
}

impl Method {
    pub(super) fn parse(item: &TraitItemFn, code: u32) -> Result<Self> {
        let signature = &item.sig;
        types::refuse_cfg(&item.attrs)?;
        types::refuse_generics(&signature.generics)?;
        let mut inputs = signature.inputs.iter();
        let receiver = inputs.next().map(|first| quote!(#first).to_string());
        if receiver.is_none_or(|text| text.replace(' ', "") != "&self") {
            let message = "calls arrive on several threads at once, so a method takes `&self`";
            return Err(Error::new(signature.ident.span(), message));
        }
        let name = signature.ident.unraw().to_string();
        let arguments = all(inputs.filter_map(|input| match input {
            FnArg::Typed(typed) => Some(Argument::parse(&name, typed)),
            FnArg::Receiver(_) => None,
        }));
        let result = result_of(&signature.output);
        let arguments = all([arguments, types::check(&result).map(|()| Vec::new())])?;
        let named = |name| (item.attrs.iter()).filter(move |it| it.path().is_ident(name));
        Ok(Self {
            name: signature.ident.clone(),
            code,
            is_async: signature.asyncness.is_some(),
            is_oneway: !all(named(ONEWAY).map(|it| it.meta.require_path_only()))?.is_empty(),
            permissions: all(named(PERMISSION).map(permissions))?.concat(),
            arguments: arguments.into_iter().flatten().collect(),
            result,
        })
    }

    /// For code that stands for the method, so that its errors are not shown at the attribute.
    pub(super) fn span(&self) -> Span {
        Span::call_site().located_at(self.name.span())
    }

    /// The arguments, after `&self`.
    pub(super) fn parameters(&self) -> TokenStream {
        let parameters = self
            .arguments
            .iter()
            .map(|Argument { name, ty, .. }| quote!(#name: #ty));
        quote!(&self #(, #parameters)*)
    }

    /// What a client's method returns.
    pub(super) fn seen(&self) -> TokenStream {
        let outcome = types::as_trait(&self.result, "Outcome");
        match self.is_oneway {
            true => quote!(::ferrobinder::Result<()>),
            false => quote_spanned!(self.result.span()=> ::ferrobinder::Result<#outcome::Seen>),
        }
    }

    /// The code, a closure that writes the arguments and, unless it is oneway, one for the reply.
    pub(super) fn call(&self) -> TokenStream {
        let (code, puts) = (self.code, self.arguments.iter().map(Argument::put));
        let outcome = types::as_trait(&self.result, "Outcome");
        let place = format!("the result of `{}`", self.name.unraw());
        let read = (!self.is_oneway).then(|| {
            quote_spanned!(self.span()=> , |__reply| ::ferrobinder::__generated::wire::at(#outcome::receive(__reply), #place))
        });
        quote_spanned!(self.span()=> #code, |__data| { #(#puts?;)* ::core::result::Result::Ok(()) } #read)
    }

    /// Writes what `call` returns to `reply`, unless it is oneway.
    pub(super) fn finish(&self, call: TokenStream, reply: TokenStream) -> TokenStream {
        let (finisher, reply) = (
            self.finisher(),
            (!self.is_oneway).then_some(reply).into_iter(),
        );
        quote_spanned!(self.span()=> #finisher(#call #(, #reply)*))
    }

    /// The function that a stub gives the method's result to.
    pub(super) fn finisher(&self) -> TokenStream {
        let [no_reply, outcome] =
            ["NoReply", "Outcome"].map(|it| types::as_trait(&self.result, it));
        match self.is_oneway {
            true => quote!(#no_reply::finish),
            false => quote!(#outcome::reply),
        }
    }
}

fn permissions(attribute: &Attribute) -> Result<Vec<LitStr>> {
    let names = attribute.parse_args_with(Punctuated::<LitStr, Token![,]>::parse_terminated);
    match names {
        Ok(names) if !names.is_empty() => Ok(names.into_iter().collect()),
        _ => Err(Error::new_spanned(
            attribute,
            "name the permissions, as in `#[enforce_permission(\"android.permission.CAMERA\")]`",
        )),
    }
}
