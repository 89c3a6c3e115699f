//! The fields of a struct or of a variant.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::ext::IdentExt;
use syn::spanned::Spanned;
use syn::{Attribute, Expr, ExprLit, Lit, Member, Result, Token, Type};

use crate::{all, types};

pub(super) struct Fields<'a>(Vec<Field<'a>>);

struct Field<'a> {
    member: Member,
    ty: &'a Type,
    /// What a pattern binds it to.
    variable: Ident,
    /// How a read error names it.
    place: String,
    default: Option<TokenStream>,
    /// It is an error's source, and so may be of any type.
    is_cause: bool,
}

impl<'a> Fields<'a> {
    pub(super) fn parse(
        owner: &str,
        fields: &'a syn::Fields,
        is_cause: impl Fn(&syn::Field) -> bool,
    ) -> Result<Self> {
        let members = fields.iter().zip(fields.members()).enumerate();
        let fields = members.map(|(index, (field, member))| {
            let is_cause = is_cause(field);
            if !is_cause {
                types::check(&field.ty)?;
            }
            let name =
                (field.ident.as_ref()).map_or(index.to_string(), |it| it.unraw().to_string());
            Ok(Field {
                member,
                ty: &field.ty,
                variable: format_ident!("field{index}", span = Span::mixed_site()),
                place: format!("field `{owner}.{name}`"),
                default: default_of(&field.attrs)?,
                is_cause,
            })
        });
        all(fields).map(Self)
    }

    /// The braces of a pattern that binds every field.
    pub(super) fn pattern(&self) -> TokenStream {
        let members = self.0.iter().map(|field| &field.member);
        let variables = self.0.iter().map(|field| &field.variable);
        quote!({ #(#members: #variables),* })
    }

    /// A closure that writes what the pattern has bound.
    pub(super) fn put(&self) -> TokenStream {
        let steps = self.0.iter().map(
            |Field {
                 ty,
                 variable,
                 is_cause,
                 ..
             }| match is_cause {
                true => {
                    let (cause, put) = cause_and_method(ty, "put");
                    quote_spanned!(ty.span()=> (&&#cause).#put(#variable, __parcel))
                }
                false => {
                    let wire = types::as_trait(ty, "Wire");
                    quote!(#wire::put(#variable, __parcel))
                }
            },
        );
        quote!(|__parcel| { #(#steps?;)* ::core::result::Result::Ok(()) })
    }

    /// An expression that reads a size and the fields, and gives them to `constructor`.
    pub(super) fn take(&self, constructor: &TokenStream) -> TokenStream {
        let members = self.0.iter().map(|field| &field.member);
        let values = self.0.iter().map(Field::take);
        quote!(__reader.sized_read(|__reader| {
            ::core::result::Result::Ok(#constructor { #(#members: #values?),* })
        }))
    }

    pub(super) fn checks(&self) -> impl Iterator<Item = TokenStream> {
        let plain = self.0.iter().filter(|field| !field.is_cause);
        (plain.map(|field| types::as_trait(field.ty, "Wire"))).map(|wire| quote!(#wire::FORM))
    }

    pub(super) fn causes(&self) -> impl Iterator<Item = &'a Type> {
        (self.0.iter().filter(|field| field.is_cause)).map(|field| field.ty)
    }
}

impl Field<'_> {
    fn take(&self) -> TokenStream {
        let (ty, place, wire) = (self.ty, &self.place, types::as_trait(self.ty, "Wire"));
        let (take, absent) = match self.is_cause {
            true => {
                let (cause, take) = cause_and_method(ty, "take");
                let absent = match types::inside_option(ty) {
                    Some(_) => quote!(::core::option::Option::Some(::core::option::Option::None)),
                    None => quote!(::core::option::Option::None),
                };
                (
                    quote!(|__reader| (&&&#cause).#take(__reader)),
                    quote!(|| #absent),
                )
            }
            false => (quote!(#wire::take), quote!(#wire::absent)),
        };
        let absent = (self.default.as_ref()).map_or(
            absent,
            |value| quote!(|| ::core::option::Option::Some(#value)),
        );
        quote!(__wire::field::<#ty>(__reader, #take, #absent, #place))
    }
}

/// What stands for the source of type `ty`, and its method that does `verb`.
fn cause_and_method(ty: &Type, verb: &str) -> (TokenStream, Ident) {
    let (source, suffix) = types::inside_option(ty).map_or((ty, ""), |inner| (inner, "_optional"));
    let cause = quote_spanned!(ty.span()=> __wire::Cause::<#source>::NEW);
    (cause, format_ident!("{verb}{suffix}", span = ty.span()))
}

fn default_of(attributes: &[Attribute]) -> Result<Option<TokenStream>> {
    let mut default = None;
    for attribute in attributes.iter().filter(|it| it.path().is_ident("data")) {
        attribute.parse_nested_meta(|option| {
            if !option.path.is_ident("default") || default.is_some() {
                return Err(option.error("expected one `default` or `default = VALUE`"));
            }
            let value = option
                .input
                .peek(Token![=])
                .then(|| option.value()?.parse());
            default = Some(match value.transpose()? {
                None => quote_spanned!(option.path.span()=> ::core::default::Default::default()),
                Some(Expr::Lit(ExprLit {
                    lit: Lit::Str(text),
                    ..
                })) => {
                    quote_spanned!(text.span()=> ::core::convert::From::from(#text))
                }
                Some(value) => quote!(#value),
            });
            Ok(())
        })?;
    }
    Ok(default)
}
