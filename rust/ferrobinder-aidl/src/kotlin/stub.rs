//! The service's side: `Stub` is a `Binder` that turns transactions into calls.

use super::Emitter;
use super::code::{block, commas, lines, paragraphs, string_literal};
use super::interface::is_guarded;
use super::method::{Form, KotlinMethod, Parameter};
use super::types::primitive_element;
use crate::model::{DeclarationId, Direction, Permissions, Primitive, Type};

impl<'a> Emitter<'a> {
    /// A guarded stub cannot be made without a way to check permissions.
    pub(super) fn stub(&self, form: Form, methods: &[KotlinMethod<'a>]) -> String {
        let (interface, boolean) = (self.path_to(self.id), self.builtin("Boolean"));
        let mut docs = match form {
            Form::Blocking => "The base of a service.",
            Form::Suspending => {
                "The base of a service. A call keeps its binder thread until it returns."
            }
        }
        .to_owned();
        let (mut parameter, mut argument) = (String::new(), "");
        if is_guarded(methods) {
            docs +=
                " `hasPermission` is asked about the caller, by the AIDL's name for a permission.";
            parameter = format!("(hasPermission: ({}) -> {boolean})", self.builtin("String"));
            argument = ", hasPermission";
        }
        let head = format!(
            "/** {docs} */\npublic abstract class Stub{parameter} : {}({interface}.DESCRIPTOR{argument}), {}",
            self.support("AidlStub"),
            self.form_path(form),
        );
        let answers = methods.iter().filter_map(|method| {
            let (constant, signature) = (method.answer?, self.signature(method, form));
            Some(format!(
                "final override {signature} = {interface}.{constant}"
            ))
        });
        let dispatch = format!(
            "final override fun dispatch(code: {}, data: {}, reply: {}): {boolean}",
            self.builtin("Int"),
            self.support("ParcelReader"),
            self.support("ParcelWriter"),
        );
        let dispatch = if methods.is_empty() {
            format!("{dispatch} = false")
        } else {
            let arms = methods.iter().map(|method| self.arm(form, method));
            let arms = lines(arms.chain(["else -> return false".to_owned()]));
            block(&dispatch, &(block("when (code)", &arms) + "\nreturn true"))
        };
        block(&head, &paragraphs(answers.chain([dispatch])))
    }

    fn arm(&self, form: Form, method: &KotlinMethod<'a>) -> String {
        let parameters = &method.parameters;
        let mut steps = self.permission_checks(method);
        steps.extend(
            method
                .sends_objects
                .then(|| "data.expectObjects()".to_owned()),
        );
        steps.extend(parameters.iter().map(|parameter| self.bind(parameter)));
        steps.extend(
            method
                .checked_as
                .map(|name| format!("data.expectEnd({})", string_literal(name))),
        );
        let arguments = commas(parameters.iter().map(|found| found.variable.clone()));
        let call = match method.form_in(form) {
            Form::Blocking => format!("{}({arguments})", method.name),
            Form::Suspending => format!("onThisThread {{ {}({arguments}) }}", method.name),
        };
        steps.push(match (method.error, &method.result) {
            (Some(error), _) => self.reply_with_outcome(method, &call, error),
            (None, Some((shape, _))) => format!("reply.{}", self.write(*shape, &call)),
            (None, None) => call,
        });
        for parameter in parameters.iter().filter(|found| found.is_sent_back()) {
            let value = format!("{}.value", parameter.variable);
            steps.push(format!("reply.{}", self.write(parameter.shape, &value)));
        }
        block(&format!("{} ->", method.code), &lines(steps))
    }

    fn reply_with_outcome(
        &self,
        method: &KotlinMethod<'a>,
        call: &str,
        error: DeclarationId,
    ) -> String {
        let (outcomes, error) = (self.support("Outcomes"), self.path_to(error));
        let (binding, value) = match method.result {
            Some((shape, _)) => ("val result = ", self.write(shape, "result")),
            None => ("", "writeBoolean(true)".to_owned()),
        };
        let failed = format!("{outcomes}.writeFailure(reply, failure, {error}.Wire)\nreturn true");
        let attempt = block(&format!("{binding}try"), call);
        lines([
            attempt + &block(&format!(" catch (failure: {error})"), &failed),
            format!("{outcomes}.writeSuccess(reply)"),
            format!("reply.{value}"),
        ])
    }

    fn permission_checks(&self, method: &KotlinMethod<'_>) -> Vec<String> {
        let any_of = |names: &[String]| {
            let names = commas(names.iter().map(|name| string_literal(name)));
            format!("enforceAnyOf({}({names}))", self.builtin("arrayOf"))
        };
        match method.permissions {
            Some(Permissions::AllOf(names)) => names.chunks(1).map(any_of).collect(),
            Some(Permissions::AnyOf(names)) => vec![any_of(names)],
            None => Vec::new(),
        }
    }

    fn bind(&self, parameter: &Parameter<'a>) -> String {
        let (variable, shape) = (&parameter.variable, parameter.shape);
        let value = match (parameter.direction, shape.ty) {
            (Direction::Out, Type::Array(_)) => self.out_array(parameter),
            (Direction::Out, _) => self.default_value(shape),
            _ => self.read(shape, "data.", &parameter.place),
        };
        if parameter.is_sent_back() {
            let (out, ty) = (self.support("Out"), self.type_name(shape));
            format!("val {variable} = {out}<{ty}>({value})")
        } else {
            format!("val {variable} = {value}")
        }
    }

    fn out_array(&self, parameter: &Parameter<'a>) -> String {
        let (shape, place) = (parameter.shape, string_literal(&parameter.place));
        let element = primitive_element(shape.ty);
        let bytes = match element {
            Some(Primitive::Byte) => 1,
            Some(Primitive::Long | Primitive::Double) | None => 8,
            Some(_) => 4,
        };
        let make = |length: &str| match element {
            Some(element) => format!("{}({length})", self.array_class(element)),
            None => {
                let collections = self.class("java.util.Collections");
                let default = self.default_value(self.element(shape));
                format!("{collections}.nCopies({length}, {default})")
            }
        };
        if shape.is_nullable {
            let array = make("it");
            format!("data.readNullableOutLength({place}, {bytes})?.let {{ {array} }}")
        } else {
            make(&format!("data.readOutLength({place}, {bytes})"))
        }
    }
}
