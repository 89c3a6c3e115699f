//! The file's header, and the types that it declares.

use std::hash::{DefaultHasher, Hasher};

use super::{Parsed, Parser};
use crate::diagnostic::Diagnostic;
use crate::lexer::TokenKind;
use crate::syntax::{
    Annotation, Body, Declaration, DeclarationKind, Document, Enumerator, Expression,
    ExpressionKind, Literal, Name,
};

/// Where other back ends find their own code for an unstructured parcelable.
const FOREIGN_DEFINITIONS: [&str; 3] = ["cpp_header", "ndk_header", "rust_type"];

/// What may come before a declaration or a member, and does not yet say which it is.
pub(super) struct Preamble {
    pub(super) docs: String,
    pub(super) annotations: Vec<Annotation>,
    pub(super) oneway: bool,
}

impl Parser<'_> {
    pub(super) fn document(&mut self) -> Document {
        let mut document = Document::default();
        if self.eat("package") {
            self.recovering(|parser| {
                document.package = parser.dotted_name("a package name")?.text;
                parser.semicolon()
            });
        }
        while !self.is_finished() {
            self.recovering(|parser| {
                if parser.eat("import") {
                    document
                        .imports
                        .push(parser.dotted_name("the name of a type")?);
                    return parser.semicolon();
                }
                if !parser.eat(";") {
                    parser.fingerprint = DefaultHasher::new();
                    let preamble = parser.preamble()?;
                    document.declarations.push(parser.declaration(preamble)?);
                }
                Ok(())
            });
        }
        document.is_preprocessed = document.declarations.iter().any(has_dotted_body);
        if document.is_preprocessed {
            self.check_preprocessed(&document);
        }
        document.mentioned_types = std::mem::take(&mut self.mentioned_types);
        document
    }

    fn check_preprocessed(&mut self, document: &Document) {
        let is_plain =
            !document.package.is_empty() || document.declarations.iter().any(has_members);
        let dotted = document
            .declarations
            .iter()
            .filter(|found| has_dotted_body(found));
        let errors = dotted
            .filter(|_| is_plain)
            .map(|found| dotted_body(&found.name));
        self.diagnostics.extend(errors);
    }

    pub(super) fn preamble(&mut self) -> Parsed<Preamble> {
        let mut docs = self.leading_docs();
        let annotations = self.annotations()?;
        if docs.is_empty() {
            docs = self.leading_docs();
        }
        Ok(Preamble {
            docs,
            annotations,
            oneway: self.eat("oneway"),
        })
    }

    pub(super) fn declaration_kind(&self, oneway: bool) -> Option<DeclarationKind> {
        match self.current.text {
            "interface" => Some(DeclarationKind::Interface { oneway }),
            "parcelable" if !oneway => Some(DeclarationKind::Parcelable),
            "union" if !oneway => Some(DeclarationKind::Union),
            "enum" if !oneway => Some(DeclarationKind::Enum),
            _ => None,
        }
    }

    pub(super) fn declaration(&mut self, preamble: Preamble) -> Parsed<Declaration> {
        let Preamble {
            docs,
            annotations,
            oneway,
        } = preamble;
        let Some(kind) = self.declaration_kind(oneway) else {
            let expected = if oneway {
                "`interface`"
            } else {
                "`interface`, `parcelable`, `union` or `enum`"
            };
            let keywords = [
                "interface",
                "parcelable",
                "union",
                "enum",
                "import",
                "package",
                "oneway",
            ];
            return Err(self
                .unexpected(expected)
                .suggest(self.current.text, keywords)
                .into());
        };
        self.advance();
        let name = self.dotted_name("a name for the type")?;
        if self.nesting > 0 && self.at("{") && name.text.contains('.') {
            return Err(dotted_body(&name).into());
        }
        let is_data = matches!(kind, DeclarationKind::Parcelable | DeclarationKind::Union);
        let type_parameters = if is_data && self.eat("<") {
            self.list(">", |parser| parser.identifier("a type parameter"))?
        } else {
            Vec::new()
        };
        let body = if self.at("{") || matches!(kind, DeclarationKind::Union | DeclarationKind::Enum)
        {
            Some(self.body(kind, &name, &annotations)?)
        } else {
            self.end_without_body(&name)?;
            None
        };
        Ok(Declaration {
            name,
            docs,
            annotations,
            kind,
            type_parameters,
            body,
            fingerprint: self.fingerprint.finish(),
        })
    }

    fn end_without_body(&mut self, name: &Name) -> Parsed<()> {
        while FOREIGN_DEFINITIONS.contains(&self.current.text) {
            self.advance();
            if self.current.kind == TokenKind::String {
                self.advance();
            } else if name.text.contains('.') {
                // `aidl --preprocess` drops the quotes.
                while !(self.at(";") || self.is_finished() || self.is_on_a_new_line()) {
                    self.advance();
                }
            } else {
                return Err(self.unexpected("a string"));
            }
        }
        if self.eat(";") {
            Ok(())
        } else {
            Err(self.unexpected("`{` or `;`"))
        }
    }

    fn body(
        &mut self,
        kind: DeclarationKind,
        name: &Name,
        annotations: &[Annotation],
    ) -> Parsed<Body> {
        self.expect("{")?;
        let mut body = Body::default();
        let errors_before = self.diagnostics.len();
        self.nested(|parser| {
            while !parser.at("}") && !parser.is_finished() {
                parser.recovering(|parser| parser.member(kind, &mut body));
            }
            Ok(())
        })?;
        // Skipping a bad member may have used up the brace.
        if !self.eat("}") && self.diagnostics.len() == errors_before {
            self.diagnostics.push(
                self.unexpected("`}`")
                    .related(name.span, "this type is still open"),
            );
        }
        // A preprocessed union has no fields, and spells its tag out.
        if kind == DeclarationKind::Union && !body.fields.is_empty() {
            body.nested.push(union_tag(name, annotations, &body));
        }
        Ok(body)
    }
}

fn has_dotted_body(declaration: &Declaration) -> bool {
    declaration.body.is_some() && declaration.name.text.contains('.')
}

fn has_members(declaration: &Declaration) -> bool {
    declaration.body.as_ref().is_some_and(|body| {
        !body.fields.is_empty() || !body.methods.is_empty() || body.nested.iter().any(has_members)
    })
}

fn dotted_body(name: &Name) -> Diagnostic {
    Diagnostic::new(name.span, "a type with a body cannot have a dotted name")
        .help("put the package in a `package` line")
}

/// Every union implicitly declares an enum `Tag` with one enumerator for each field.
fn union_tag(union: &Name, annotations: &[Annotation], body: &Body) -> Declaration {
    let span = union.span;
    let name = |text: &str| Name {
        text: text.to_owned(),
        span,
    };
    let is_fixed_size = annotations
        .iter()
        .any(|annotation| annotation.name.text == "FixedSize");
    let backing = Literal::String(if is_fixed_size { "byte" } else { "int" }.to_owned());
    let enumerators = body.fields.iter().map(|field| Enumerator {
        name: field.name.clone(),
        docs: field.docs.clone(),
        value: None,
    });
    Declaration {
        name: name("Tag"),
        docs: format!("Names each field of `{}`.", union.text),
        annotations: vec![Annotation {
            name: name("Backing"),
            parameters: vec![(
                name("type"),
                Expression {
                    kind: ExpressionKind::Literal(backing),
                    span,
                },
            )],
        }],
        kind: DeclarationKind::Enum,
        type_parameters: Vec::new(),
        body: Some(Body {
            enumerators: enumerators.collect(),
            ..Body::default()
        }),
        fingerprint: 0,
    }
}
