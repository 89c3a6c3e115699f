//! What the interface, the proxy and the stub must agree on about a method.

use super::Emitter;
use super::code::commas;
use super::names::{Namespace, OWN_VARIABLES};
use super::types::{Leaves, Shape};
use crate::model::{
    Argument, DeclarationId, Direction, Interface, Method, Permissions, Primitive, Revision, Type,
};
use crate::outline::Side;
use crate::place;
use crate::surface::Surface;

/// Whether an interface's methods block or suspend.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Form {
    Blocking,
    Suspending,
}

pub(super) struct KotlinMethod<'a> {
    pub(super) name: &'a str,
    pub(super) docs: &'a str,
    pub(super) code: u32,
    pub(super) oneway: bool,
    /// It suspends in either form.
    pub(super) is_async: bool,
    pub(super) parameters: Vec<Parameter<'a>>,
    /// With how a read error names it. `None` for `void`.
    pub(super) result: Option<(Shape<'a>, String)>,
    /// The typed error that it throws.
    pub(super) error: Option<DeclarationId>,
    pub(super) permissions: Option<&'a Permissions>,
    pub(super) sends_objects: bool,
    pub(super) returns_objects: bool,
    /// Its name in the AIDL, if the stub refuses data after the arguments.
    pub(super) checked_as: Option<&'a str>,
    /// The constant that the stub answers with, for a method that the compiler adds.
    pub(super) answer: Option<&'static str>,
}

pub(super) struct Parameter<'a> {
    pub(super) direction: Direction,
    pub(super) shape: Shape<'a>,
    pub(super) name: String,
    /// Its name where generated code has variables of its own.
    pub(super) variable: String,
    pub(super) place: String,
}

impl KotlinMethod<'_> {
    /// Its own form, in that form of its interface.
    pub(super) fn form_in(&self, outer: Form) -> Form {
        if self.is_async {
            Form::Suspending
        } else {
            outer
        }
    }
}

impl Parameter<'_> {
    pub(super) fn is_sent_back(&self) -> bool {
        self.direction != Direction::In
    }
}

impl<'a> Emitter<'a> {
    pub(super) fn methods(&self, interface: &'a Interface) -> Vec<KotlinMethod<'a>> {
        let named = interface.methods.iter().zip(&self.names().members);
        let mut methods: Vec<_> = named.map(|(aidl, name)| self.method(aidl, name)).collect();
        let added = |name, docs, code, ty, answer| KotlinMethod {
            name,
            docs,
            code,
            oneway: false,
            is_async: false,
            error: None,
            parameters: Vec::new(),
            result: Some((
                self.shape_of(ty, Leaves::Required),
                place::of_plain_result(name),
            )),
            permissions: None,
            sends_objects: false,
            returns_objects: false,
            checked_as: None,
            answer: Some(answer),
        };
        if interface.revision.version.is_some() {
            let docs = "The version of the AIDL that the service was built with.";
            let (code, ty) = (Revision::VERSION_CODE, &Type::Primitive(Primitive::Int));
            methods.push(added("getInterfaceVersion", docs, code, ty, "VERSION"));
        }
        if interface.revision.hash.is_some() {
            let docs = "The hash of the AIDL that the service was built with.";
            let (code, ty) = (Revision::HASH_CODE, &Type::String);
            methods.push(added("getInterfaceHash", docs, code, ty, "HASH"));
        }
        methods
    }

    fn method(&self, aidl: &'a Method, name: &'a str) -> KotlinMethod<'a> {
        let (mut names, mut variables) = (Namespace::new(""), Namespace::new(OWN_VARIABLES));
        let parameters = aidl.arguments.iter().map(|argument| Parameter {
            direction: argument.direction,
            shape: self.shape(&argument.ty, leaves_of(argument)),
            name: names.claim(&argument.name.text),
            variable: variables.claim(&argument.name.text),
            place: place::of_argument(self.plan.model, aidl, argument),
        });
        let mut error = None;
        let result = aidl.result.as_ref().and_then(|result| {
            let mut shape = self.shape(result, Leaves::Required);
            if let Some(Surface::Outcome(value, thrown)) = shape.surface {
                error = Some(*thrown);
                shape.surface = Some(value.as_deref()?);
            }
            Some((shape, place::of_result(self.plan.model, aidl, result)))
        });
        KotlinMethod {
            name,
            docs: &aidl.docs,
            code: aidl.code,
            oneway: aidl.oneway,
            is_async: aidl.is_async,
            error,
            parameters: parameters.collect(),
            result,
            permissions: aidl.permissions.as_ref(),
            sends_objects: self.plan.outliner.can_hold_objects(aidl, Side::Arguments),
            returns_objects: self.plan.outliner.can_hold_objects(aidl, Side::Reply),
            checked_as: self
                .plan
                .model
                .checks_for_leftovers(aidl)
                .then_some(&aidl.name.text),
            answer: None,
        }
    }

    /// Starts at `fun`, and names the result even if it is `Unit`.
    pub(super) fn signature(&self, method: &KotlinMethod<'a>, form: Form) -> String {
        let parameters = method.parameters.iter().map(|parameter| {
            let (name, ty) = (&parameter.name, self.type_name(parameter.shape));
            match parameter.is_sent_back() {
                true => format!("{name}: {}<{ty}>", self.support("Out")),
                false => format!("{name}: {ty}"),
            }
        });
        let result = match method.result {
            Some((shape, _)) => self.type_name(shape),
            None => self.builtin("Unit"),
        };
        let keyword = match method.form_in(form) {
            Form::Blocking => "fun",
            Form::Suspending => "suspend fun",
        };
        let (name, parameters) = (method.name, commas(parameters));
        format!("{keyword} {name}({parameters}): {result}")
    }
}

/// A stub makes an `out` argument before any value for it is known.
fn leaves_of(argument: &Argument) -> Leaves {
    match (argument.direction, &argument.ty.ty) {
        (_, Type::List(_) | Type::Map(_)) | (Direction::In | Direction::InOut, _) => {
            Leaves::Required
        }
        (Direction::Out, _) => Leaves::Defaulted,
    }
}
