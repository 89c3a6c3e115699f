//! Methods: their transaction codes, and the directions of their arguments.

use std::collections::HashMap;

use super::Resolver;
use super::annotations::Target;
use crate::diagnostic::Diagnostic;
use crate::model::{Argument, DeclarationId, Direction, Interface, Method, Revision, Type};
use crate::syntax::{self, Body, DeclarationKind};

const FIRST_CALL_TRANSACTION: u32 = 1;

/// The hundred ids above this are kept for methods that the compiler adds.
const MAX_TRANSACTION_ID: u32 = 16_777_114;

impl Resolver<'_> {
    pub(super) fn interface(&mut self, id: DeclarationId, body: &Body, oneway: bool) -> Interface {
        let symbol = &self.symbols[id];
        self.check_unique("method", body.methods.iter().map(|method| &method.name));
        let descriptor = self
            .annotation_parameter(id, "Descriptor", "value")
            .and_then(|value| self.text(id, value));
        let codes = self.transaction_codes(&body.methods);
        Interface {
            descriptor: descriptor.unwrap_or_else(|| symbol.qualified_name.clone()),
            methods: body
                .methods
                .iter()
                .zip(codes)
                .map(|(method, code)| self.method(id, method, code, oneway || method.oneway))
                .collect(),
            revision: self.revision_of(id),
        }
    }

    fn revision_of(&mut self, id: DeclarationId) -> Revision {
        let mut revision = if self.symbols[id].unit.is_source {
            self.revision.clone()
        } else {
            Revision::default()
        };
        if let Some(expression) = self.annotation_parameter(id, "VersionSupport", "version") {
            let annotated = self.positive_int(id, expression, "a version");
            if let Some(given) = revision
                .version
                .filter(|given| annotated.is_some_and(|annotated| annotated != *given))
            {
                self.diagnostics.push(Diagnostic::new(
                    expression.span,
                    format!("the build asks for version {given} instead"),
                ));
            }
            revision.version = annotated;
        }
        revision
    }

    fn transaction_codes(&mut self, methods: &[syntax::Method]) -> Vec<u32> {
        let numbered = methods.iter().find_map(|method| method.id);
        let mut first_uses = HashMap::new();
        let mut codes = Vec::new();
        for (position, method) in (0..).zip(methods) {
            let mut id = position;
            match (method.id, numbered) {
                (None, None) => {}
                (None, Some((_, other))) => self.diagnostics.push(
                    Diagnostic::new(
                        method.name.span,
                        format!("`{}` has no transaction id", method.name.text),
                    )
                    .related(other, "but this method has one")
                    .help("give an id to every method, or to none"),
                ),
                (Some((written, span)), _) => {
                    match u32::try_from(written) {
                        Ok(written @ ..=MAX_TRANSACTION_ID) => id = written,
                        _ => self.diagnostics.push(Diagnostic::new(
                            span,
                            format!("a transaction id is 0 to {MAX_TRANSACTION_ID}"),
                        )),
                    }
                    if let Some(first) = first_uses.insert(written, span) {
                        self.diagnostics.push(
                            Diagnostic::new(
                                span,
                                format!("two methods have the transaction id {written}"),
                            )
                            .related(first, "the other is here"),
                        );
                    }
                }
            }
            codes.push(FIRST_CALL_TRANSACTION + id);
        }
        codes
    }

    fn method(
        &mut self,
        id: DeclarationId,
        syntax: &syntax::Method,
        code: u32,
        oneway: bool,
    ) -> Method {
        self.check_unique(
            "argument",
            syntax.arguments.iter().map(|argument| &argument.name),
        );
        let written = &syntax.result;
        let result = if written.name.text == "void"
            && written.dimensions.is_empty()
            && written.arguments.is_empty()
        {
            self.check_annotations(&written.annotations, Target::Method);
            None
        } else {
            if oneway {
                let error = Diagnostic::new(written.span, "a oneway method cannot return a value");
                self.diagnostics
                    .push(error.help("return `void`, or remove `oneway`"));
            }
            self.type_use(id, &[&syntax.name.text, "return"], written, Target::Method)
        };
        Method {
            name: syntax.name.clone(),
            docs: syntax.docs.clone(),
            code,
            oneway,
            is_async: false,
            arguments: syntax
                .arguments
                .iter()
                .filter_map(|argument| self.argument(id, &syntax.name.text, argument, oneway))
                .collect(),
            result,
            permissions: self.permissions(id, &written.annotations),
        }
    }

    fn argument(
        &mut self,
        id: DeclarationId,
        method: &str,
        syntax: &syntax::Argument,
        oneway: bool,
    ) -> Option<Argument> {
        let name = &syntax.name.text;
        let ty = self.type_use(id, &[method, name], &syntax.ty, Target::Variable)?;
        let (allowed, choices) = self.directions(&ty.ty);
        let direction = match syntax.direction {
            None if self.is_in_by_default(&ty.ty) => Direction::In,
            None => {
                let error =
                    Diagnostic::new(ty.span, format!("the argument `{name}` needs a direction"));
                return self.fail(error.help(format!("add {choices} before its type")));
            }
            Some((direction, span)) if !allowed.contains(&direction) => {
                return self.fail(Diagnostic::new(
                    span,
                    format!(
                        "an argument of type `{}` can only be {choices}",
                        syntax.ty.name.text
                    ),
                ));
            }
            Some((Direction::Out | Direction::InOut, span)) if oneway => {
                let error =
                    Diagnostic::new(span, format!("a oneway method cannot send `{name}` back"));
                return self.fail(error.help("use `in`, or remove `oneway`"));
            }
            Some((direction, _)) => direction,
        };
        Some(Argument {
            name: syntax.name.clone(),
            direction,
            ty,
        })
    }

    fn is_in_by_default(&self, ty: &Type) -> bool {
        match ty {
            Type::Declared(id) if self.is_annotated(*id, "JavaOnlyImmutable") => true,
            // To Google's compiler it is a parcelable like any other.
            Type::Stream(_) => false,
            _ => self.directions(ty).0 == [Direction::In],
        }
    }

    /// Only what Java can change in place can be sent back.
    fn directions(&self, ty: &Type) -> (&'static [Direction], &'static str) {
        use Direction::*;
        match (ty, self.declared_kind(ty)) {
            (
                Type::Array(_)
                | Type::FixedArray(..)
                | Type::List(_)
                | Type::Map(_)
                | Type::RawList
                | Type::RawMap,
                _,
            )
            | (_, Some(DeclarationKind::Parcelable | DeclarationKind::Union)) => {
                (&[In, Out, InOut], "`in`, `out` or `inout`")
            }
            (Type::ParcelFileDescriptor, _) => (&[In, InOut], "`in` or `inout`"),
            _ => (&[In], "`in`"),
        }
    }
}
