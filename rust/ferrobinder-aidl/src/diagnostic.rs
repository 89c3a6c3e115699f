//! What went wrong in the input, and how it is shown.

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};

use crate::source::{Sources, Span};

/// Past this many, more errors only bury the first.
pub(crate) const MAX_SHOWN: usize = 200;

#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Diagnostic {
    span: Option<Span>,
    message: String,
    related: Option<(Span, &'static str)>,
    help: Option<String>,
}

impl Diagnostic {
    pub(crate) fn new(span: Span, message: impl Into<String>) -> Self {
        Self {
            span: Some(span),
            ..Self::unlocated(message)
        }
    }

    pub(crate) fn unlocated(message: impl Into<String>) -> Self {
        Self {
            span: None,
            message: message.into(),
            related: None,
            help: None,
        }
    }

    pub(crate) fn help(self, help: impl Into<String>) -> Self {
        Self {
            help: Some(help.into()),
            ..self
        }
    }

    pub(crate) fn related(self, span: Span, label: &'static str) -> Self {
        Self {
            related: Some((span, label)),
            ..self
        }
    }

    /// Replaces the help with the candidate nearest to `name`, if one is near enough to be a typo.
    pub(crate) fn suggest<'a>(
        self,
        name: &str,
        candidates: impl IntoIterator<Item = &'a str>,
    ) -> Self {
        let wanted = name.to_lowercase();
        let tolerance = (name.len() / 3).clamp(1, 3);
        let letters = letters_of(name);
        let nearest = candidates
            .into_iter()
            .filter(|candidate| {
                candidate.len().abs_diff(name.len()) <= tolerance
                    && (letters_of(candidate) ^ letters).count_ones() as usize <= 2 * tolerance
                    && *candidate != name
            })
            .map(|candidate| {
                (
                    strsim::osa_distance(&wanted, &candidate.to_lowercase()),
                    candidate,
                )
            })
            .min();
        match nearest {
            Some((distance, candidate)) if distance <= tolerance => {
                self.help(format!("did you mean `{candidate}`?"))
            }
            _ => self,
        }
    }

    /// For where there is no room to show the source.
    pub(crate) fn in_one_line(&self, sources: &Sources) -> String {
        let place = self.span.map_or_else(String::new, |span| {
            let (file, start) = (sources.file(span.file), span.range().start);
            let line = file.text[..start].matches('\n').count() + 1;
            let column = file.text[file.line_at(start).start..start].chars().count() + 1;
            format!("{}:{line}:{column}: ", file.path.display())
        });
        let help = (self.help.as_ref()).map_or_else(String::new, |help| format!("; {help}"));
        format!("{place}{}{help}", self.message).replace(char::is_control, " ")
    }

    fn render(&self, sources: &Sources) -> String {
        let mut group = Group::with_title(Level::ERROR.primary_title(&self.message));
        if let Some(span) = self.span {
            group = group.element(snippet(sources, span, AnnotationKind::Primary, None));
        }
        if let Some((span, label)) = self.related {
            group = group.element(snippet(sources, span, AnnotationKind::Context, Some(label)));
        }
        if let Some(character) = self.span.and_then(|span| invisible_near(sources, span)) {
            let code = u32::from(character);
            let note = format!("this line holds the invisible character U+{code:04X}; delete it");
            group = group.element(Level::NOTE.message(note));
        }
        if let Some(help) = &self.help {
            group = group.element(Level::HELP.message(help));
        }
        Renderer::plain().render(&[group])
    }
}

/// A bit for each letter, in either case. An edit changes at most two, which is quick to check.
fn letters_of(name: &str) -> u32 {
    name.bytes()
        .fold(0, |bits, letter| bits | 1 << (letter % 32))
}

/// Shows only the span's first line, so that rendering is quick in a huge file.
fn snippet<'a>(
    sources: &'a Sources,
    span: Span,
    kind: AnnotationKind,
    label: Option<&'a str>,
) -> Snippet<'a, annotate_snippets::Annotation<'a>> {
    let file = sources.file(span.file);
    let range = span.range();
    let line = file.line_at(range.start);
    let marked = range.start - line.start..range.end.min(line.end) - line.start;
    Snippet::source(&file.text[line])
        .line_start(file.text[..range.start].matches('\n').count() + 1)
        .path(file.path.to_string_lossy())
        .annotation(kind.span(marked).label(label))
}

/// Pasted text brings these along. One inside a name splits it, and the error then makes no sense.
fn invisible_near(sources: &Sources, span: Span) -> Option<char> {
    let file = sources.file(span.file);
    let line = &file.text[file.line_at(span.range().start)];
    let code = line.split("//").next()?;
    code.chars().find(|character| {
        matches!(character, '\x1a' | '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}')
            || matches!(character, '\u{2060}'..='\u{2069}' | '\u{feff}')
    })
}

/// Renders the diagnostics in the order of the source.
pub(crate) fn render(mut diagnostics: Vec<Diagnostic>, sources: &Sources) -> String {
    diagnostics.sort();
    diagnostics.dedup();
    let mut parts: Vec<_> = diagnostics
        .iter()
        .take(MAX_SHOWN)
        .map(|diagnostic| diagnostic.render(sources))
        .collect();
    if diagnostics.len() > MAX_SHOWN {
        parts.push(format!("only the first {MAX_SHOWN} errors are shown"));
    }
    parts.join("\n\n")
}
