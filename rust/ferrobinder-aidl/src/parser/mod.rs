//! A recursive-descent parser that resumes after an error, so that one run reports them all.

mod comments;
mod declarations;
mod expressions;
mod literals;
mod members;
#[cfg(test)]
mod tests;

use std::hash::{DefaultHasher, Hash};

use crate::diagnostic::{Diagnostic, MAX_SHOWN};
use crate::lexer::{Token, TokenKind, Tokens};
use crate::source::{FileId, SourceFile, Sources, Span};
use crate::syntax::{Document, Name};

const MAX_NESTING: usize = 256;

type Parsed<T> = Result<T, Box<Diagnostic>>;

/// Returns as much of the file as makes sense, and what is wrong with the rest.
pub(crate) fn parse(sources: &Sources, id: FileId) -> (Document, Vec<Diagnostic>) {
    let file = sources.file(id);
    let start = Token {
        kind: TokenKind::End,
        text: "",
        span: Span::new(id, 0..0),
    };
    let mut parser = Parser {
        file,
        tokens: Tokens::new(id, &file.text),
        previous: start,
        current: start,
        comments: Vec::new(),
        nesting: 0,
        open_braces: 0,
        fingerprint: DefaultHasher::new(),
        mentioned_types: Vec::new(),
        diagnostics: Vec::new(),
    };
    parser.advance();
    (parser.document(), parser.diagnostics)
}

struct Parser<'a> {
    file: &'a SourceFile,
    tokens: Tokens<'a>,
    previous: Token<'a>,
    current: Token<'a>,
    /// Those between `previous` and `current`.
    comments: Vec<Token<'a>>,
    nesting: usize,
    open_braces: usize,
    fingerprint: DefaultHasher,
    mentioned_types: Vec<String>,
    diagnostics: Vec<Diagnostic>,
}

impl<'a> Parser<'a> {
    fn advance(&mut self) -> Token<'a> {
        self.previous = self.current;
        self.previous.text.hash(&mut self.fingerprint);
        match self.previous.text {
            "{" => self.open_braces += 1,
            "}" => self.open_braces = self.open_braces.saturating_sub(1),
            _ => {}
        }
        self.comments.clear();
        loop {
            self.current = self.tokens.next_token();
            if self.current.kind != TokenKind::Comment {
                return self.previous;
            }
            self.comments.push(self.current);
        }
    }

    fn at(&self, text: &str) -> bool {
        self.current.text == text
    }

    fn is_finished(&self) -> bool {
        self.current.kind == TokenKind::End || self.diagnostics.len() > MAX_SHOWN
    }

    fn is_on_a_new_line(&self) -> bool {
        let gap = self.previous.span.range().end..self.current.span.range().start;
        self.file.text[gap].contains('\n')
    }

    fn eat(&mut self, text: &str) -> bool {
        let is_there = self.at(text);
        if is_there {
            self.advance();
        }
        is_there
    }

    fn expect(&mut self, text: &str) -> Parsed<()> {
        if self.eat(text) {
            Ok(())
        } else {
            Err(self.unexpected(&format!("`{text}`")))
        }
    }

    /// A semicolon missing from the end of a line is reported there, and parsing goes on.
    fn semicolon(&mut self) -> Parsed<()> {
        let line_has_ended = self.at("}") || self.is_finished() || self.is_on_a_new_line();
        if line_has_ended && !self.at(";") {
            self.diagnostics.push(
                Diagnostic::new(self.previous.span.after(), "expected `;`").help("add `;` here"),
            );
            return Ok(());
        }
        self.expect(";")
    }

    fn unexpected(&self, expected: &str) -> Box<Diagnostic> {
        let Token { kind, text, span } = self.current;
        Box::new(match (kind, text.chars().next()) {
            (TokenKind::Invalid, Some('/')) => {
                Diagnostic::new(span, "this comment never ends").help("close it with `*/`")
            }
            (TokenKind::Invalid, Some(quote @ ('"' | '\''))) => {
                Diagnostic::new(span, "this literal never ends")
                    .help(format!("close it with `{quote}` on the same line"))
            }
            (TokenKind::Invalid, Some(character)) => Diagnostic::new(
                span,
                format!(
                    "expected {expected}, found the character `{}` (U+{:04X})",
                    character.escape_debug(),
                    u32::from(character)
                ),
            ),
            (TokenKind::End, _) => Diagnostic::new(
                self.previous.span.after(),
                format!("expected {expected}, but the file ends"),
            ),
            (TokenKind::Keyword, _) => Diagnostic::new(
                span,
                format!("expected {expected}, found the keyword `{text}`"),
            ),
            _ => Diagnostic::new(span, format!("expected {expected}, found `{text:.40}`")),
        })
    }

    fn identifier(&mut self, expected: &str) -> Parsed<Name> {
        if self.current.kind != TokenKind::Identifier {
            return Err(self.unexpected(expected));
        }
        let token = self.advance();
        Ok(Name {
            text: token.text.to_owned(),
            span: token.span,
        })
    }

    fn dotted_name(&mut self, expected: &str) -> Parsed<Name> {
        let mut name = self.identifier(expected)?;
        let mut parts = 1;
        while self.eat(".") {
            parts += 1;
            self.check_nesting(parts)?;
            let part = self.identifier("a name")?;
            name.text.extend([".", &part.text]);
            name.span = name.span.to(part.span);
        }
        Ok(name)
    }

    /// Parses items with commas between them, up to and including `close`.
    fn list<T>(
        &mut self,
        close: &str,
        mut item: impl FnMut(&mut Self) -> Parsed<T>,
    ) -> Parsed<Vec<T>> {
        let mut items = Vec::new();
        while !self.eat(close) {
            items.push(item(self)?);
            if !self.at(close) && !self.eat(",") {
                return Err(self.unexpected(&format!("`,` or `{close}`")));
            }
        }
        Ok(items)
    }

    fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        self.check_nesting(self.nesting + 1)?;
        self.nesting += 1;
        let parsed = parse(self);
        self.nesting -= 1;
        parsed
    }

    fn check_nesting(&self, depth: usize) -> Parsed<()> {
        if depth <= MAX_NESTING {
            return Ok(());
        }
        let message = format!("this is nested more than {MAX_NESTING} levels deep");
        Err(Diagnostic::new(self.previous.span, message).into())
    }

    /// Runs `parse`; if it fails, reports that and skips the rest of the statement or block.
    fn recovering(&mut self, parse: impl FnOnce(&mut Self) -> Parsed<()>) {
        let level = self.open_braces;
        let Err(diagnostic) = parse(self) else { return };
        self.diagnostics.push(*diagnostic);
        while !self.is_finished() {
            if self.at("}") && self.open_braces == level && level > 0 {
                return;
            }
            if matches!(self.advance().text, ";" | "}") && self.open_braces <= level {
                self.eat(";");
                return;
            }
        }
    }
}
