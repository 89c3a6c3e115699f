//! Reports what the compiler in `build.rs` has refused, and rustc has not.
//!
//! A build script that fails would hide rustc's own error at the user's line. So it leaves its first
//! fault with each item in a variable, and this constant raises that. rustc skips a constant that has
//! an error in its types, which keeps one mistake to one message.

use proc_macro2::{Group, Ident, TokenStream, TokenTree};
use quote::{quote, quote_spanned};
use syn::ext::IdentExt;

/// `checks` are expressions that compile only if the item's types can cross.
pub(crate) fn check(item: &Ident, checks: &[TokenStream]) -> TokenStream {
    let variable = format!("FERROBINDER_FAULT_{}", item.unraw());
    let raise = quote_spanned!(item.span()=> ::core::panic!("{}", fault));
    let checks = checks.iter().map(|it| without_self(it.clone(), item));
    quote! {
        #[allow(deprecated)]
        const _: () = {
            #(let _ = #checks;)*
            if let ::core::option::Option::Some(fault) = ::core::option_env!(#variable) {
                #raise
            }
        };
    }
}

/// For a fault that no item may be there to raise: one under a `cfg`, or a whole file's.
pub(crate) fn check_crate(item: &Ident) -> TokenStream {
    let raise = quote_spanned!(item.span()=> ::core::panic!("{}", fault));
    quote! {
        const _: () = if let ::core::option::Option::Some(fault) = ::core::option_env!("FERROBINDER_FAULT") {
            #raise
        };
    }
}

/// The compiler reads source, and so takes any error source that it does not know for text.
pub(crate) fn check_texts(item: &Ident, causes: &[&syn::Type]) -> TokenStream {
    let variable = format!("FERROBINDER_TEXTS_{}", item.unraw());
    let message = format!(
        "build.rs does not know the type of a source in `{item}`; \
         if that is from another crate, give the crate's lib.rs to `Builder::source`"
    );
    let raise = quote_spanned!(item.span()=> ::core::panic!(#message));
    let causes = causes.iter().map(|ty| without_self(quote!(#ty), item));
    quote! {
        const _: () = {
            #[allow(unused_imports)]
            use ::ferrobinder::__generated::wire::{Cause, IsText as _};
            if let ::core::option::Option::Some(marks) = ::core::option_env!(#variable)
            {
                if marks.len() != 0 #(+ Cause::<#causes>::IS_TEXT as usize)* {
                    #raise
                }
            }
        };
    }
}

/// A constant is outside any `impl`.
fn without_self(tokens: TokenStream, item: &Ident) -> TokenStream {
    let replaced = tokens.into_iter().map(|token| match token {
        TokenTree::Ident(name) if name == "Self" => item.clone().into(),
        TokenTree::Group(group) => {
            let mut copy = Group::new(group.delimiter(), without_self(group.stream(), item));
            copy.set_span(group.span());
            copy.into()
        }
        other => other,
    });
    replaced.collect()
}
