//! Resolves the types that members use.

use super::Resolver;
use super::annotations::{self, Target};
use crate::diagnostic::{Diagnostic, MAX_SHOWN};
use crate::model::{DeclarationId, Primitive, Type, TypeUse};
use crate::sdk;
use crate::source::Span;
use crate::syntax::{self, DeclarationKind, simple_name};

/// Each built-in type's name, and the Java package by which it may also be named.
static BUILTINS: [(&str, &str, Type); 15] = [
    ("boolean", "", Type::Primitive(Primitive::Boolean)),
    ("byte", "", Type::Primitive(Primitive::Byte)),
    ("char", "", Type::Primitive(Primitive::Char)),
    ("int", "", Type::Primitive(Primitive::Int)),
    ("long", "", Type::Primitive(Primitive::Long)),
    ("float", "", Type::Primitive(Primitive::Float)),
    ("double", "", Type::Primitive(Primitive::Double)),
    ("String", "java.lang", Type::String),
    ("CharSequence", "java.lang", Type::CharSequence),
    ("List", "java.util", Type::RawList),
    ("Map", "java.util", Type::RawMap),
    ("FileDescriptor", "java.io", Type::FileDescriptor),
    ("IBinder", "android.os", Type::Binder),
    (
        "ParcelFileDescriptor",
        "android.os",
        Type::ParcelFileDescriptor,
    ),
    ("ParcelableHolder", "android.os", Type::ParcelableHolder),
];

pub(super) fn builtin(name: &str) -> Option<Type> {
    let (package, name) = name.rsplit_once('.').unwrap_or(("", name));
    let found = BUILTINS
        .iter()
        .find(|(known, home, _)| *known == name && (package.is_empty() || package == *home));
    found.map(|(_, _, ty)| ty.clone())
}

pub(super) fn builtin_names<'a>() -> impl Iterator<Item = &'a str> {
    BUILTINS.iter().map(|(name, ..)| *name).chain(["void"])
}

impl Resolver<'_> {
    /// `member` is the path from `scope` to the value.
    pub(super) fn type_use(
        &mut self,
        scope: DeclarationId,
        member: &[&str],
        syntax: &syntax::Type,
        target: Target,
    ) -> Option<TypeUse> {
        self.check_annotations(&syntax.annotations, target);
        let ty = self.ty(scope, syntax)?;
        let is_in_method = member.len() == 2;
        if matches!(ty, Type::Stream(_)) && !is_in_method && !self.is_later_choice(scope, member) {
            return self.misplaced_stream(syntax);
        }
        let nullable = annotations::find(&syntax.annotations, "nullable");
        if let Some(annotation) = nullable.filter(|_| self.is_scalar(&ty)) {
            let error = Diagnostic::new(
                annotation.name.span,
                format!("`{}` cannot be null", syntax.name.text),
            );
            return self.fail(error.help("remove `@nullable`"));
        }
        let heap = nullable.and_then(|annotation| annotations::parameter(annotation, "heap"));
        let heap = heap.is_some_and(|value| self.flag(scope, value));
        Some(TypeUse {
            ty,
            full_name: [&[&*self.symbols[scope].qualified_name], member]
                .concat()
                .join("."),
            nullable: nullable.is_some(),
            nullable_in_maps: false,
            is_string16: false,
            heap,
            surface: None,
            span: syntax.span,
        })
    }

    /// Whether it is a union's field, other than the first, which is its default.
    fn is_later_choice(&self, scope: DeclarationId, member: &[&str]) -> bool {
        let syntax = self.symbols[scope].syntax;
        let mut later = (syntax.body.iter()).flat_map(|body| body.fields.iter().skip(1));
        syntax.kind == DeclarationKind::Union && later.any(|field| member == [&field.name.text])
    }

    pub(super) fn declared_kind(&self, ty: &Type) -> Option<DeclarationKind> {
        match ty {
            Type::Declared(id) => Some(self.symbols[*id].syntax.kind),
            _ => None,
        }
    }

    /// A primitive or an enum.
    pub(super) fn is_scalar(&self, ty: &Type) -> bool {
        matches!(ty, Type::Primitive(_)) || self.declared_kind(ty) == Some(DeclarationKind::Enum)
    }

    pub(super) fn find_type(
        &mut self,
        scope: DeclarationId,
        name: &str,
        span: Span,
    ) -> Option<DeclarationId> {
        let found = self.symbols.find(scope, name);
        // A suggestion searches every name, which is too slow to do for errors that nobody sees.
        if found.is_none() && self.diagnostics.len() <= MAX_SHOWN {
            let error = self.symbols.unknown_type(scope, name, span);
            // Each use of a missing import gives the same error.
            if !self.diagnostics.contains(&error) {
                self.diagnostics.push(error);
            }
        }
        found
    }

    fn ty(&mut self, scope: DeclarationId, syntax: &syntax::Type) -> Option<Type> {
        let element = self.element_type(scope, syntax)?;
        if syntax.dimensions.is_empty() {
            return Some(element);
        }
        if matches!(element, Type::Stream(_)) {
            return self.misplaced_stream(syntax);
        }
        if matches!(
            element,
            Type::List(_)
                | Type::Map(_)
                | Type::RawList
                | Type::RawMap
                | Type::CharSequence
                | Type::ParcelableHolder
        ) {
            let error = Diagnostic::new(
                syntax.span,
                format!("an array cannot hold `{}`", syntax.name.text),
            );
            return self.fail(error.help("wrap the element in a parcelable"));
        }
        if let [None] = syntax.dimensions[..] {
            return Some(Type::Array(Box::new(element)));
        }
        syntax.dimensions.iter().rev().try_fold(element, |inner, size| match size {
            Some(size) => Some(Type::FixedArray(Box::new(inner), self.positive_int(scope, size, "an array's size")? as usize)),
            None => self.fail(
                Diagnostic::new(syntax.span, "an array of arrays needs a size for every dimension")
                    .help("give the sizes, as in `int[2][3]`, or wrap the inner array in a parcelable"),
            ),
        })
    }

    fn element_type(&mut self, scope: DeclarationId, syntax: &syntax::Type) -> Option<Type> {
        let name = &syntax.name;
        let base = self.named_type(scope, name);
        let arguments: Vec<_> = syntax
            .arguments
            .iter()
            .map(|argument| {
                Some(
                    self.type_use(scope, &[], argument, Target::TypeArgument)?
                        .ty,
                )
            })
            .collect();
        let (base, arguments) = (base?, arguments.into_iter().collect::<Option<Vec<_>>>()?);
        if matches!(base, Type::Declared(id) if self.symbols[id].qualified_name == sdk::STREAM) {
            return self.stream_of(arguments, syntax);
        }
        let expected = match base {
            Type::RawList => 1,
            Type::RawMap => 2,
            Type::Declared(id) => self.symbols[id].syntax.type_parameters.len(),
            _ => 0,
        };
        if !arguments.is_empty() && arguments.len() != expected {
            let plural = if expected == 1 { "" } else { "s" };
            let message = format!(
                "`{}` takes {expected} type argument{plural}, not {}",
                name.text,
                arguments.len()
            );
            return self.fail(Diagnostic::new(syntax.span, message));
        }
        match (base, &arguments[..]) {
            (Type::RawList, [element]) => self.list_of(element, &syntax.arguments[0]),
            (Type::RawMap, [Type::String, value]) => Some(Type::Map(Box::new(value.clone()))),
            (Type::RawMap, [_, _]) => self.fail(Diagnostic::new(
                syntax.arguments[0].span,
                "a map's keys must be `String`",
            )),
            (base, _) => Some(base),
        }
    }

    fn named_type(&mut self, scope: DeclarationId, name: &syntax::Name) -> Option<Type> {
        if name.text == "void" {
            return self.fail(Diagnostic::new(
                name.span,
                "`void` can only be a method's whole result",
            ));
        }
        if self.symbols[scope]
            .syntax
            .type_parameters
            .iter()
            .any(|parameter| parameter.text == name.text)
        {
            let error = Diagnostic::new(
                name.span,
                format!(
                    "the type parameter `{}` cannot be used in a member",
                    name.text
                ),
            );
            return self.fail(error.help("AIDL has no wire format for it; use a concrete type"));
        }
        // An import such as `com.example.Map` hides the built-in type of that name.
        let import = self.symbols.import_for(scope, &name.text);
        let imported = import
            .filter(|import| simple_name(&import.text) == name.text)
            .unwrap_or(name);
        builtin(&imported.text).or_else(|| {
            self.find_type(scope, &name.text, name.span)
                .map(Type::Declared)
        })
    }

    fn stream_of(&mut self, arguments: Vec<Type>, syntax: &syntax::Type) -> Option<Type> {
        let Ok([item]) = <[Type; 1]>::try_from(arguments) else {
            let error = Diagnostic::new(syntax.span, "a `Stream` needs the type of its items");
            return self.fail(error.help("give one, as in `Stream<String>`"));
        };
        Some(Type::Stream(Box::new(item)))
    }

    fn misplaced_stream<T>(&mut self, syntax: &syntax::Type) -> Option<T> {
        let error = Diagnostic::new(syntax.span, "a `Stream` cannot be used here");
        self.fail(error.help("make it a method's whole result or argument"))
    }

    fn list_of(&mut self, element: &Type, syntax: &syntax::Type) -> Option<Type> {
        let help = match element {
            _ if self.is_scalar(element) => format!("use `{}[]`", syntax.name.text),
            Type::String | Type::Binder | Type::ParcelFileDescriptor | Type::Declared(_) => {
                return Some(Type::List(Box::new(element.clone())));
            }
            _ => "wrap the element in a parcelable".to_owned(),
        };
        self.fail(Diagnostic::new(syntax.span, "a `List` cannot hold this type").help(help))
    }
}
