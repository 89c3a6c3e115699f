//! What a Rust type means, with its aliases expanded.

use quote::ToTokens;
use syn::{Expr, ExprLit, GenericArgument, Lit, PathArguments, TypeParamBound};

use super::builtins::{self, Builtin};
use super::modules::{Item, Syntax};
use super::scope::{ModuleId, Target};
use super::{Lowered, Lowering, span};
use crate::diagnostic::Diagnostic;
use crate::model::{DeclarationId, Kind, Role, Type};
use crate::source::Span;
use crate::surface::{Integer, Surface};

const MAX_DEPTH: usize = 32;

const DERIVE_IT: &str = "put `#[derive(ferrobinder::Data)]` on it, outside any `cfg_attr`";
const CALLBACK: &str = "use `Strong<FooClient>` for a trait `Foo` with `#[interface]`, or `Strong<dyn IFoo>` for AIDL's";

#[derive(Clone)]
enum Meaning {
    Value(Surface),
    Unit,
    Status,
    Result(Box<Self>, Box<Self>),
    /// What may stand in a `Strong`.
    Interface(DeclarationId),
}

#[derive(Clone, Copy)]
struct Scope<'a> {
    item: &'a Item,
    module: ModuleId,
    /// The parameters of the alias that is being expanded.
    parameters: &'a [(String, Meaning)],
    /// Where that alias is used, which is where its errors are shown.
    origin: Option<Span>,
    depth: usize,
}

impl<'a> Scope<'a> {
    fn of(item: &'a Item) -> Self {
        Self {
            item,
            module: item.module,
            parameters: &[],
            origin: None,
            depth: 0,
        }
    }

    fn refuse(self, ty: &syn::Type, help: &str) -> Diagnostic {
        let text = ty
            .to_token_stream()
            .to_string()
            .replace(" :: ", "::")
            .replace(" < ", "<");
        let text = text
            .replace(" >", ">")
            .replace(" ,", ",")
            .replace("& ", "&");
        let span = self.origin.unwrap_or_else(|| span(self.item.file, ty));
        Diagnostic::new(span, format!("`{text}` cannot cross Binder here")).help(help)
    }
}

impl Lowering<'_> {
    pub(super) fn field_type(&self, item: &Item, ty: &syn::Type) -> Lowered<Surface> {
        self.element(Scope::of(item), ty)
    }

    /// An argument may borrow its value, inside an `Option` too.
    pub(super) fn argument_type(&self, item: &Item, ty: &syn::Type) -> Lowered<Surface> {
        let scope = Scope::of(item);
        match (ty, &arguments(ty)[..]) {
            (syn::Type::Reference(reference), _) if reference.mutability.is_some() => {
                Err(scope.refuse(ty, "take the value, and return the changed one"))
            }
            (syn::Type::Reference(reference), _) => match &*reference.elem {
                syn::Type::Slice(slice) => self.list(scope, &slice.elem, None),
                referent => self.value(scope, referent),
            },
            (syn::Type::Path(path), [inner @ syn::Type::Reference(_)])
                if path
                    .path
                    .segments
                    .last()
                    .is_some_and(|it| it.ident == "Option") =>
            {
                Ok(Surface::Option(Box::new(self.argument_type(item, inner)?)))
            }
            _ => self.value(scope, ty),
        }
    }

    /// `None` for a method that returns no value and has no typed error.
    pub(super) fn result_type(&self, item: &Item, ty: &syn::Type) -> Lowered<Option<Surface>> {
        let scope = Scope::of(item);
        let (value, error) = match self.meaning(scope, ty)? {
            Meaning::Result(value, error) => (*value, *error),
            value => (value, Meaning::Status),
        };
        let value = match value {
            Meaning::Unit => None,
            other => Some(as_value(scope, ty, other)?),
        };
        match error {
            Meaning::Status => Ok(value),
            Meaning::Value(Surface::Plain(Type::Declared(id))) if self.model[id].role == Role::Exception => {
                Ok(Some(Surface::Outcome(value.map(Box::new), id)))
            }
            _ => Err(scope.refuse(ty, "its error needs `#[derive(ferrobinder::Exception)]`, or must be `ferrobinder::Status`")),
        }
    }

    fn value(&self, scope: Scope<'_>, ty: &syn::Type) -> Lowered<Surface> {
        as_value(scope, ty, self.meaning(scope, ty)?)
    }

    /// A value inside another.
    fn element(&self, scope: Scope<'_>, ty: &syn::Type) -> Lowered<Surface> {
        let value = self.value(scope, ty)?;
        match is_stream(&value) {
            true => Err(scope.refuse(ty, "make the stream a method's whole argument or result")),
            false => Ok(value),
        }
    }

    /// An element of an array or a set.
    fn array_element(&self, scope: Scope<'_>, ty: &syn::Type) -> Lowered<Surface> {
        match self.element(scope, ty)? {
            Surface::Plain(Type::CharSequence) => {
                Err(scope.refuse(ty, "AIDL has no array of it, so put it in a struct"))
            }
            element => Ok(element),
        }
    }

    fn list(
        &self,
        scope: Scope<'_>,
        element: &syn::Type,
        length: Option<usize>,
    ) -> Lowered<Surface> {
        Ok(Surface::List(
            Box::new(self.array_element(scope, element)?),
            length,
        ))
    }

    fn key(&self, scope: Scope<'_>, ty: &syn::Type) -> Lowered<Box<Surface>> {
        let key = self.array_element(scope, ty)?;
        match key.holds_array() {
            true => Err(scope.refuse(
                ty,
                "Kotlin compares arrays by identity, so put this key in a struct",
            )),
            false => Ok(Box::new(key)),
        }
    }

    fn meaning(&self, scope: Scope<'_>, ty: &syn::Type) -> Lowered<Meaning> {
        let scope = Scope {
            depth: scope.depth + 1,
            ..scope
        };
        let help = match ty {
            _ if scope.depth > MAX_DEPTH => "it is nested too deeply",
            syn::Type::Paren(paren) => return self.meaning(scope, &paren.elem),
            syn::Type::Tuple(tuple) if tuple.elems.is_empty() => return Ok(Meaning::Unit),
            syn::Type::Tuple(_) => "use a struct with `#[derive(ferrobinder::Data)]`",
            syn::Type::Reference(_) => "only a whole argument may borrow, so use an owned type",
            syn::Type::Array(array) => match length_of(&array.len) {
                Some(length) => {
                    return self
                        .list(scope, &array.elem, Some(length))
                        .map(Meaning::Value);
                }
                None => "write its length as a literal above 0, or use `Vec`",
            },
            syn::Type::Path(path) if path.qself.is_none() => {
                return self.named(scope, ty, &path.path);
            }
            syn::Type::TraitObject(object) => match self.aidl_interface(scope, object) {
                Some(id) => return Ok(Meaning::Interface(id)),
                None => CALLBACK,
            },
            _ => "name the type itself; for an iterator, use `Stream`",
        };
        Err(scope.refuse(ty, help))
    }

    fn aidl_interface(
        &self,
        scope: Scope<'_>,
        object: &syn::TypeTraitObject,
    ) -> Option<DeclarationId> {
        let TypeParamBound::Trait(bound) = object.bounds.first()? else {
            return None;
        };
        match self.crates.resolve(scope.module, &bound.path)? {
            Target::Aidl(id) if matches!(self.model[id].kind, Kind::Interface(_)) => Some(id),
            _ => None,
        }
    }

    fn named(&self, scope: Scope<'_>, ty: &syn::Type, path: &syn::Path) -> Lowered<Meaning> {
        if let Some((_, meaning)) = scope
            .parameters
            .iter()
            .find(|(name, _)| path.is_ident(name))
        {
            return Ok(meaning.clone());
        }
        let target = match path.is_ident("Self") {
            true => self
                .crates
                .resolve(scope.item.module, &scope.item.ident().clone().into()),
            false => self.crates.resolve(scope.module, path),
        };
        let declared = |id| Meaning::Value(Surface::Plain(Type::Declared(id)));
        if let Some((_, id)) = self
            .mapped
            .iter()
            .find(|(mapped, _)| target.as_ref() == Some(mapped))
        {
            return Ok(declared(*id));
        }
        let id_of = |index: usize| {
            self.ids[index].ok_or_else(|| scope.refuse(ty, "give it an ASCII name, and a package"))
        };
        match target {
            Some(Target::Item(index))
                if matches!(self.crates.items[index].syntax, Syntax::Trait(_)) =>
            {
                Err(scope.refuse(ty, CALLBACK))
            }
            Some(Target::Item(index)) => id_of(index).map(declared),
            Some(Target::Client(index)) => id_of(index).map(Meaning::Interface),
            Some(Target::Aidl(id)) => Ok(declared(id)),
            Some(Target::Alias(index)) => self.alias(scope, ty, index),
            Some(Target::External(path)) => match builtins::find(&path) {
                Some(builtin) => self.builtin(scope, ty, builtin),
                None => Err(scope.refuse(ty, builtins::advice(&path))),
            },
            Some(Target::Other(..)) => Err(scope.refuse(ty, DERIVE_IT)),
            Some(Target::Conditional) => Err(scope.refuse(
                ty,
                "it has several definitions, and Kotlin cannot follow `cfg`; use a type that has one",
            )),
            Some(Target::Module(_)) | None => Err(scope.refuse(
                ty,
                "its definition is not in the source; one that a macro writes cannot be read",
            )),
        }
    }

    fn alias(&self, scope: Scope<'_>, ty: &syn::Type, index: usize) -> Lowered<Meaning> {
        let (module, alias) = &self.crates.aliases[index];
        let origin = scope.origin.or_else(|| Some(span(scope.item.file, ty)));
        let inside = Scope {
            module: *module,
            origin,
            parameters: &[],
            ..scope
        };
        let (mut given, mut parameters) = (arguments(ty).into_iter(), Vec::new());
        for parameter in alias.generics.type_params() {
            let meaning = match (given.next(), &parameter.default) {
                (Some(argument), _) => self.meaning(scope, argument)?,
                (None, Some((_, default))) => self.meaning(inside, default)?,
                (None, None) => return Err(scope.refuse(ty, "give it its type arguments")),
            };
            parameters.push((parameter.ident.to_string(), meaning));
        }
        self.meaning(
            Scope {
                parameters: &parameters,
                ..inside
            },
            &alias.ty,
        )
    }

    fn builtin(&self, scope: Scope<'_>, ty: &syn::Type, builtin: Builtin) -> Lowered<Meaning> {
        Ok(Meaning::Value(match (builtin, &arguments(ty)[..]) {
            (Builtin::Leaf(leaf), _) => leaf,
            (Builtin::Class(name), _) => {
                let (id, _) = self
                    .model
                    .find(name)
                    .expect("the SDK's classes are declared");
                Surface::Plain(Type::Declared(id))
            }
            (Builtin::Status, _) => return Ok(Meaning::Status),
            (Builtin::Result, [value, error @ ..]) => {
                let error = error
                    .first()
                    .map_or(Ok(Meaning::Status), |it| self.meaning(scope, it))?;
                return Ok(Meaning::Result(
                    Box::new(self.meaning(scope, value)?),
                    Box::new(error),
                ));
            }
            (Builtin::Option, [inner]) => Surface::Option(Box::new(self.value(scope, inner)?)),
            (Builtin::Box, [inner]) => self.value(scope, inner)?,
            (Builtin::Vec, [element]) => self.list(scope, element, None)?,
            (Builtin::Set, [key, ..]) => Surface::Set(self.key(scope, key)?),
            (Builtin::Map, [key, value, ..]) => {
                Surface::Map(self.key(scope, key)?, Box::new(self.element(scope, value)?))
            }
            (Builtin::Stream, [item]) => match self.element(scope, item)? {
                item if can_be_streamed(&item) => Surface::Stream(Box::new(item)),
                _ => {
                    return Err(
                        scope.refuse(item, "put it in a struct, to make it a stream's item")
                    );
                }
            },
            (Builtin::Strong, [interface]) => match self.meaning(scope, interface)? {
                Meaning::Interface(id) => Surface::Plain(Type::Declared(id)),
                _ => return Err(scope.refuse(ty, CALLBACK)),
            },
            _ => return Err(scope.refuse(ty, "give it its type arguments")),
        }))
    }
}

fn as_value(scope: Scope<'_>, ty: &syn::Type, meaning: Meaning) -> Lowered<Surface> {
    let help = match meaning {
        Meaning::Value(surface) => return Ok(surface),
        Meaning::Unit => "leave it out",
        Meaning::Status | Meaning::Result(..) => {
            "only a method can return an error; elsewhere, use an enum of your own"
        }
        Meaning::Interface(_) => CALLBACK,
    };
    Err(scope.refuse(ty, help))
}

fn is_stream(surface: &Surface) -> bool {
    match surface {
        Surface::Option(inner) => is_stream(inner),
        other => matches!(other, Surface::Stream(_)),
    }
}

/// `Stream` writes its items as AIDL does, with no boxes.
fn can_be_streamed(item: &Surface) -> bool {
    use Integer::*;
    let is_leaf = |it: &Surface| {
        matches!(
            it,
            Surface::Plain(_)
                | Surface::Duration
                | Surface::SystemTime
                | Surface::Integer(U8 | I16 | U16 | U32 | U64)
        )
    };
    is_leaf(item) || matches!(item, Surface::List(element, _) if is_leaf(element))
}

fn arguments(ty: &syn::Type) -> Vec<&syn::Type> {
    let syn::Type::Path(path) = ty else {
        return Vec::new();
    };
    let Some(PathArguments::AngleBracketed(list)) =
        path.path.segments.last().map(|it| &it.arguments)
    else {
        return Vec::new();
    };
    let types = list.args.iter().filter_map(|argument| match argument {
        GenericArgument::Type(ty) => Some(ty),
        _ => None,
    });
    types.collect()
}

fn length_of(length: &Expr) -> Option<usize> {
    let Expr::Lit(ExprLit {
        lit: Lit::Int(number),
        ..
    }) = length
    else {
        return None;
    };
    let length: i32 = number.base10_parse().ok()?;
    usize::try_from(length).ok().filter(|&length| length > 0)
}
