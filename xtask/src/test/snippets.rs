//! Holds the code in the docs to code that is compiled.
//!
//! A comment before a block says where its code is proven. `<!-- from: PATH -->` means that the
//! lines stand in that file. `<!-- new: PATH -->` makes the block a file of the project that the
//! `consumer` stage builds. On a page with such a comment, every block of code needs one.

use std::fs;

use anyhow::{Context, Result, bail, ensure};

use super::tally::Tally;
use crate::{paths, progress};

const COMPILED_LANGUAGES: [&str; 7] = ["aidl", "groovy", "java", "kotlin", "rust", "toml", "xml"];

pub(super) struct Snippet {
    language: String,
    comment: Option<String>,
    pub(super) code: String,
}

impl Snippet {
    /// The path of a block that is a file of the new project.
    pub(super) fn new_file(&self) -> Option<&str> {
        self.comment.as_ref()?.strip_prefix("new: ")
    }

    fn original(&self) -> Option<&str> {
        self.comment.as_ref()?.strip_prefix("from: ")
    }

    fn is_proven(&self) -> bool {
        self.original().or(self.new_file()).is_some()
    }
}

pub(super) fn check(_: &mut Tally) -> Result<()> {
    progress::step("Comparing the docs with the code", || {
        for entry in fs::read_dir(paths::root().join("docs"))? {
            let name = entry?.file_name().display().to_string();
            if name.ends_with(".md") {
                check_page(&read(&name)?).with_context(|| format!("in docs/{name}"))?;
            }
        }
        Ok(())
    })
}

pub(super) fn read(page: &str) -> Result<Vec<Snippet>> {
    let text = fs::read_to_string(paths::root().join("docs").join(page));
    Ok(parse(&text.with_context(|| format!("cannot read {page}"))?))
}

fn parse(page: &str) -> Vec<Snippet> {
    let mut snippets = Vec::new();
    let mut previous = "";
    let mut lines = page.lines();
    while let Some(line) = lines.next() {
        if let Some(language) = line.strip_prefix("```") {
            let comment = previous.strip_prefix("<!-- ");
            let code = lines.by_ref().take_while(|line| *line != "```");
            snippets.push(Snippet {
                language: language.to_owned(),
                comment: comment
                    .and_then(|c| c.strip_suffix(" -->"))
                    .map(String::from),
                code: code.flat_map(|line| [line, "\n"]).collect(),
            });
        }
        previous = line;
    }
    snippets
}

fn check_page(snippets: &[Snippet]) -> Result<()> {
    if !snippets.iter().any(Snippet::is_proven) {
        return Ok(());
    }
    for snippet in snippets {
        let code = &snippet.code;
        if let Some(path) = snippet.original() {
            let file = fs::read_to_string(paths::root().join(path));
            let file = file.with_context(|| format!("cannot read {path}"))?;
            ensure!(contains(&file, code), "{path} does not have:\n{code}");
        } else if !snippet.is_proven() && COMPILED_LANGUAGES.contains(&&*snippet.language) {
            bail!("no `<!-- from: PATH -->` says where this is compiled:\n{code}");
        }
    }
    Ok(())
}

/// Compares whole lines, whatever their indentation.
fn contains(file: &str, code: &str) -> bool {
    let unindented = |text: &str| {
        let lines: Vec<_> = text.lines().map(str::trim).collect();
        format!("\n{}\n", lines.join("\n"))
    };
    unindented(file).contains(&unindented(code))
}

#[cfg(test)]
mod tests {
    use super::*;

    const PROVEN: &str = "<!-- from: Cargo.toml -->\n```toml\n  [workspace]\n```\n";

    fn complaint(page: &str) -> Option<String> {
        check_page(&parse(page)).err().map(|e| e.to_string())
    }

    #[test]
    fn lines_must_stand_whole_and_together() {
        assert!(contains("a\n    b\n    c\n", "b\nc\n"));
        assert!(!contains("a\nb\nc\n", "a\nc\n"));
        assert!(!contains("a = 240\n", "a = 24\n"));
    }

    #[test]
    fn snippet_that_has_drifted_is_named() {
        assert_eq!(complaint(PROVEN), None);
        let drifted = complaint(&PROVEN.replace("workspace", "space"));
        assert_eq!(drifted.unwrap(), "Cargo.toml does not have:\n  [space]\n");
    }

    #[test]
    fn checked_page_may_have_no_unproven_code() {
        assert_eq!(complaint(&format!("{PROVEN}```sh\nls\n```\n")), None);
        assert!(complaint(&format!("{PROVEN}```rust\nf();\n```\n")).is_some());
    }
}
