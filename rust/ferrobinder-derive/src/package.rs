//! The option `package`.

use syn::meta::ParseNestedMeta;
use syn::{Error, LitStr, Result};

pub(crate) const EXPECTED: &str = "expected `package = \"com.example.app\"`";

pub(crate) fn parse(option: &ParseNestedMeta<'_>) -> Result<String> {
    if !option.path.is_ident("package") {
        return Err(option.error(EXPECTED));
    }
    let literal: LitStr = option.value()?.parse()?;
    let is_name = |part: &str| {
        part.starts_with(|first: char| first.is_ascii_alphabetic() || first == '_')
            && (part.bytes()).all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
    };
    let package = literal.value();
    match package.split('.').all(is_name) {
        true => Ok(package),
        false => Err(Error::new(
            literal.span(),
            "a package is ASCII names joined by dots, as in `com.example.app`",
        )),
    }
}
