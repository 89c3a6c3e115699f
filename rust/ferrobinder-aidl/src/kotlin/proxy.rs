//! The client's side: `Proxy` turns method calls into transactions.

use super::Emitter;
use super::code::{block, lambda, paragraphs, string_literal, tall_list};
use super::method::{Form, KotlinMethod, Parameter};
use super::names::Namespace;
use crate::model::{Direction, Type};
use crate::place;

impl<'a> Emitter<'a> {
    pub(super) fn proxy(&self, form: Form, methods: &[KotlinMethod<'a>]) -> String {
        let sensitivity = (self.aidl().is_sensitive).then_some(", isSensitive = true");
        let head = format!(
            "private class Proxy(binder: {}) : {}(binder, {}.DESCRIPTOR{}), {}",
            self.class("android.os.IBinder"),
            self.support("AidlProxy"),
            self.path_to(self.id),
            sensitivity.unwrap_or_default(),
            self.form_path(form),
        );
        match paragraphs(methods.iter().map(|method| self.proxy_method(form, method))) {
            body if body.is_empty() => head,
            body => block(&head, &body),
        }
    }

    fn proxy_method(&self, form: Form, method: &KotlinMethod<'a>) -> String {
        let form = method.form_in(form);
        let function = match (method.oneway, form) {
            (false, Form::Blocking) => "call",
            (true, Form::Blocking) => "callOneway",
            (false, Form::Suspending) if method.is_async => "callEagerly",
            (false, Form::Suspending) => "callSuspending",
            (true, Form::Suspending) => "callOnewaySuspending",
        };
        let writes: Vec<_> = (method.parameters.iter())
            .filter_map(|parameter| self.write_argument(parameter))
            .collect();
        // For stack traces, which have no frame of a method that has suspended.
        let name =
            (form == Form::Suspending).then(|| string_literal(method.name.trim_matches('`')));
        let mut arguments = Vec::from_iter(name);
        arguments.extend([method.code.to_string(), lambda(&writes)]);
        if !method.oneway {
            let mut steps =
                Vec::from_iter(method.returns_objects.then(|| "expectObjects()".to_owned()));
            steps.extend(method.error.map(|error| {
                let (outcomes, error) = (self.support("Outcomes"), self.path_to(error));
                let place = string_literal(&place::of_plain_result(method.name.trim_matches('`')));
                format!("{outcomes}.throwIfFailed(this, {place}, {error}.Wire)")
            }));
            steps.extend(self.read_reply(method));
            arguments.push(lambda(&steps));
        }
        let head = format!("override {} = {function}", self.signature(method, form));
        tall_list(&head, arguments)
    }

    /// For an `out` array the caller sends the length, and for any other `out` argument nothing.
    fn write_argument(&self, parameter: &Parameter<'a>) -> Option<String> {
        let Parameter { name, shape, .. } = parameter;
        Some(match (parameter.direction, shape.ty) {
            (Direction::In, _) => self.write(*shape, name),
            (Direction::InOut, _) => self.write(*shape, &format!("{name}.value")),
            (Direction::Out, Type::Array(_)) if shape.is_nullable => {
                format!("writeInt({name}.value?.size ?: -1)")
            }
            (Direction::Out, Type::Array(_)) => format!("writeInt({name}.value.size)"),
            (Direction::Out, _) => return None,
        })
    }

    /// The reply holds the result, then the arguments that are sent back. Those change only once
    /// all of it has been read.
    fn read_reply(&self, method: &KotlinMethod<'a>) -> Vec<String> {
        let result = (method.result.as_ref()).map(|(shape, place)| self.read(*shape, "", place));
        if !method.parameters.iter().any(Parameter::is_sent_back) {
            return result.into_iter().collect();
        }
        let mut locals = Namespace::new("");
        for parameter in &method.parameters {
            locals.reserve(&parameter.name);
        }
        let result = result.map(|read| (locals.claim("result"), read));
        let mut reads: Vec<_> = (result.iter())
            .map(|(local, read)| format!("val {local} = {read}"))
            .collect();
        let mut updates = Vec::new();
        for parameter in method.parameters.iter().filter(|p| p.is_sent_back()) {
            let local = locals.claim(&format!("{}Value", parameter.name.trim_matches('`')));
            let read = self.read(parameter.shape, "", &parameter.place);
            reads.push(format!("val {local} = {read}"));
            updates.push(format!("{}.value = {local}", parameter.name));
        }
        let result = result.map(|(local, _)| local);
        reads.into_iter().chain(updates).chain(result).collect()
    }
}
