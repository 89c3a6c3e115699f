//! What `#[parcelable(..)]` says on a struct or a field.

use syn::meta::ParseNestedMeta;
use syn::{Attribute, LitStr, Result};

#[derive(Default)]
pub(super) struct StructOptions {
    pub(super) class: Option<LitStr>,
    pub(super) is_safe_parcel: bool,
}

impl StructOptions {
    pub(super) fn parse(attributes: &[Attribute]) -> Result<Self> {
        let (mut class, mut safe_parcel) = (None, None);
        for_each(attributes, |option| {
            if option.path.is_ident("class") {
                set_once(&mut class, option.value()?.parse()?, &option)
            } else if option.path.is_ident("safe_parcel") {
                set_once(&mut safe_parcel, (), &option)
            } else {
                Err(option.error("expected `class = \"com.example.Name\"` or `safe_parcel`"))
            }
        })?;
        Ok(Self {
            class,
            is_safe_parcel: safe_parcel.is_some(),
        })
    }
}

pub(super) fn for_each(
    attributes: &[Attribute],
    mut parse: impl FnMut(ParseNestedMeta<'_>) -> Result<()>,
) -> Result<()> {
    let mut ours = (attributes.iter()).filter(|it| it.path().is_ident("parcelable"));
    ours.try_for_each(|attribute| attribute.parse_nested_meta(&mut parse))
}

pub(super) fn set_once<T>(
    slot: &mut Option<T>,
    value: T,
    option: &ParseNestedMeta<'_>,
) -> Result<()> {
    match slot.replace(value) {
        Some(_) => Err(option.error("only one such `parcelable` option can apply here")),
        None => Ok(()),
    }
}
