//! A trait is an interface, whose methods have their positions as codes.

use syn::punctuated::Punctuated;
use syn::{FnArg, ItemTrait, LitStr, Pat, PatType, ReturnType, Token, TraitItem, TraitItemFn};

use super::modules::Item;
use super::{Lowered, Lowering, attributes, member_name, span};
use crate::diagnostic::Diagnostic;
use crate::model::{Argument, DeclarationId, Direction, Interface, Method, Permissions};

impl Lowering<'_> {
    pub(super) fn interface(
        &mut self,
        item: &Item,
        id: DeclarationId,
        written: &ItemTrait,
    ) -> Interface {
        let mut interface = Interface::empty(self.model[id].qualified_name.clone());
        for (member, code) in written.items.iter().zip(1..) {
            let method = match member {
                TraitItem::Fn(function) => self.method(item, id, function, code),
                other => Err(Diagnostic::new(
                    span(item.file, other),
                    "an interface has only methods",
                )
                .help("move this out of the trait")),
            };
            interface.methods.extend(self.check(item, method));
        }
        self.check_unique(item, interface.methods.iter().map(|method| &method.name));
        interface
    }

    fn method(
        &mut self,
        item: &Item,
        id: DeclarationId,
        written: &TraitItemFn,
        code: u32,
    ) -> Lowered<Method> {
        attributes::refuse_cfg(item.file, &written.attrs)?;
        let name = member_name(item.file, &written.sig.ident)?;
        let mut arguments = Vec::new();
        for input in &written.sig.inputs {
            if let FnArg::Typed(typed) = input {
                let argument = self.argument(item, id, &name.text, typed);
                arguments.extend(self.check(item, argument));
            }
        }
        self.check_unique(item, arguments.iter().map(|argument| &argument.name));
        let result = match &written.sig.output {
            ReturnType::Type(_, ty) => (self.result_type(item, ty)?).map(|surface| {
                self.type_use(id, &[&name.text, "return"], surface, span(item.file, ty))
            }),
            ReturnType::Default => None,
        };
        let oneway = attributes::find(&written.attrs, "oneway").is_some();
        if let Some(result) = result.as_ref().filter(|_| oneway) {
            let error = Diagnostic::new(result.span, "a oneway method cannot return this");
            return Err(
                error.help("return nothing or `ferrobinder::Result<()>`, or remove `#[oneway]`")
            );
        }
        Ok(Method {
            name,
            docs: attributes::docs(&written.attrs),
            code,
            oneway,
            is_async: written.sig.asyncness.is_some(),
            arguments,
            result,
            permissions: permissions(written),
        })
    }

    fn argument(
        &mut self,
        item: &Item,
        id: DeclarationId,
        method: &str,
        written: &PatType,
    ) -> Lowered<Argument> {
        attributes::refuse_cfg(item.file, &written.attrs)?;
        let Pat::Ident(pattern) = &*written.pat else {
            let error = Diagnostic::new(
                span(item.file, &written.pat),
                "Kotlin needs a name for each argument",
            );
            return Err(error.help("write `name: Type`"));
        };
        let (name, surface) = (
            member_name(item.file, &pattern.ident)?,
            self.argument_type(item, &written.ty)?,
        );
        Ok(Argument {
            ty: self.type_use(
                id,
                &[method, &name.text],
                surface,
                span(item.file, &written.ty),
            ),
            name,
            direction: Direction::In,
        })
    }
}

fn permissions(method: &TraitItemFn) -> Option<Permissions> {
    let demands = (method.attrs.iter()).filter(|it| it.path().is_ident("enforce_permission"));
    let names = demands
        .flat_map(|it| it.parse_args_with(Punctuated::<LitStr, Token![,]>::parse_terminated));
    let names = Vec::from_iter(names.flatten().map(|name| name.value()));
    (!names.is_empty()).then_some(Permissions::AllOf(names))
}
