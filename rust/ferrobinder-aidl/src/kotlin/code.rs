//! Lays out Kotlin as text. No fragment ends in a line break, except a comment.

use crate::markdown::markdown;

fn indent(code: &str) -> String {
    let lines = code.lines().map(|line| match line {
        "" => String::new(),
        line => format!("    {line}"),
    });
    lines.collect::<Vec<_>>().join("\n")
}

pub(super) fn block(head: &str, body: &str) -> String {
    format!("{head} {{\n{}\n}}", indent(body))
}

/// A list in parentheses, with a line for each item.
pub(super) fn tall_list(head: &str, items: impl IntoIterator<Item = String>) -> String {
    match lines(items.into_iter().map(|item| item + ",")).as_str() {
        "" => format!("{head}()"),
        items => format!("{head}(\n{}\n)", indent(items)),
    }
}

/// A lambda without parameters, on one line if it has at most one statement.
pub(super) fn lambda(statements: &[String]) -> String {
    match statements {
        [] => "{}".to_owned(),
        [only] => format!("{{ {only} }}"),
        _ => format!("{{\n{}\n}}", indent(&statements.join("\n"))),
    }
}

pub(super) fn commas(items: impl IntoIterator<Item = String>) -> String {
    join(items, ", ")
}

pub(super) fn lines(items: impl IntoIterator<Item = String>) -> String {
    join(items, "\n")
}

pub(super) fn paragraphs(items: impl IntoIterator<Item = String>) -> String {
    join(items, "\n\n")
}

fn join(items: impl IntoIterator<Item = String>, separator: &str) -> String {
    let items: Vec<_> = items.into_iter().filter(|item| !item.is_empty()).collect();
    items.join(separator)
}

pub(super) fn kdoc(comment: &str) -> String {
    starred(markdown(comment))
}

/// For rustdoc, whose links have backticks that KDoc's lack.
pub(super) fn kdoc_of_markdown(comment: &str) -> String {
    let plain = |line: &str| {
        line.replace("[`", "[")
            .replace("`]", "]")
            .replace(char::is_control, " ")
    };
    starred(comment.trim().lines().map(plain).collect())
}

/// Kotlin's comments nest, so the text must neither close one nor open one.
fn starred(text: Vec<String>) -> String {
    let defuse = |line: String| line.replace("*/", "*&#47;").replace("/*", "&#47;*");
    let text: Vec<_> = text.into_iter().map(defuse).collect();
    match &text[..] {
        [] => String::new(),
        [only] => format!("/** {only} */\n"),
        _ => {
            let starred = (text.iter()).map(|line| format!(" * {line}").trim_end().to_owned());
            format!("/**\n{}\n */\n", lines(starred))
        }
    }
}

pub(super) fn string_literal(text: &str) -> String {
    let escaped: String = text.encode_utf16().map(|unit| escape(unit, '"')).collect();
    format!("\"{escaped}\"")
}

pub(super) fn char_literal(unit: u16) -> String {
    format!("'{}'", escape(unit, '\''))
}

fn escape(unit: u16, quote: char) -> String {
    match u8::try_from(unit).map(char::from) {
        Ok('\n') => r"\n".to_owned(),
        Ok(special) if [quote, '\\', '$'].contains(&special) => format!("\\{special}"),
        Ok(plain @ ' '..='~') => plain.to_string(),
        _ => format!("\\u{unit:04x}"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn comment_neither_closes_nor_opens_one() {
        assert_eq!(
            kdoc("`a/*b` `/*/` c*/d"),
            "/** `a&#47;*b` `&#47;*&#47;` c\\*&#47;d */\n"
        );
    }

    #[test]
    fn string_holds_no_template_and_ends_only_at_its_end() {
        assert_eq!(
            string_literal("${a}\"\\\n😀"),
            r#""\${a}\"\\\n\ud83d\ude00""#
        );
    }
}
