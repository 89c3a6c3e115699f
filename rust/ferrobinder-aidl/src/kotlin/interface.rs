//! An interface has a blocking and a suspending form, each with a stub and a proxy.

use super::Emitter;
use super::code::{block, paragraphs, string_literal};
use super::method::{Form, KotlinMethod};
use crate::model::Interface;

impl<'a> Emitter<'a> {
    pub(super) fn interface(&self, interface: &'a Interface) -> String {
        let methods = self.methods(interface);
        let suspending = self.form(Form::Suspending, &methods, String::new(), String::new());
        let nested = paragraphs([
            format!("/** The same interface, with methods that suspend. */\n{suspending}"),
            self.nested(),
        ]);
        let constants = self.interface_constants(interface);
        self.form(Form::Blocking, &methods, nested, constants)
    }

    pub(super) fn form_path(&self, form: Form) -> String {
        match form {
            Form::Blocking => self.path_to(self.id),
            Form::Suspending => self.path_to(self.id) + ".Suspending",
        }
    }

    fn form(
        &self,
        form: Form,
        methods: &[KotlinMethod<'a>],
        nested: String,
        constants: String,
    ) -> String {
        let name = match form {
            Form::Blocking => &self.names().own,
            Form::Suspending => "Suspending",
        };
        let declared = methods.iter().map(|method| {
            let note = match method.oneway {
                true => "\n\nOneway: a caller in another process does not wait for the service.",
                false => "",
            };
            let throws = (method.error).map(|error| format!("\n\n@throws {}", self.path_to(error)));
            let docs = self.docs(&format!(
                "{}{note}{}",
                method.docs,
                throws.unwrap_or_default()
            ));
            format!("{docs}public {}", self.signature(method, form))
        });
        let companion = paragraphs([constants, self.factory(form, methods)]);
        let body = declared.chain([
            self.stub(form, methods),
            self.proxy(form, methods),
            nested,
            block("public companion object", &companion),
        ]);
        let base = self.class("android.os.IInterface");
        let head = format!("public interface {name} : {base}");
        block(&head, &paragraphs(body))
    }

    fn factory(&self, form: Form, methods: &[KotlinMethod<'_>]) -> String {
        let (path, binder) = (self.form_path(form), self.class("android.os.IBinder"));
        let head = format!("public fun from(binder: {binder}): {path}");
        if is_guarded(methods) {
            format!(
                "/** Returns a proxy, so that permissions are checked for a service in this process too. */\n\
                 {head} = Proxy(binder)"
            )
        } else {
            format!(
                "/** Returns the service itself if it is a [Stub] in this process, and otherwise a proxy. */\n\
                 {head} = binder as? Stub ?: Proxy(binder)"
            )
        }
    }

    fn interface_constants(&self, interface: &Interface) -> String {
        let text = |name: &str, value: &str| {
            let (ty, value) = (self.builtin("String"), string_literal(value));
            format!("public const val {name}: {ty} = {value}")
        };
        let revision = &interface.revision;
        let version = (revision.version).map(|version| {
            format!(
                "public const val VERSION: {} = {version}",
                self.builtin("Int")
            )
        });
        paragraphs([
            text("DESCRIPTOR", &interface.descriptor),
            version.unwrap_or_default(),
            (revision.hash.as_ref()).map_or_else(String::new, |hash| text("HASH", hash)),
            self.constants(),
        ])
    }
}

pub(super) fn is_guarded(methods: &[KotlinMethod<'_>]) -> bool {
    methods.iter().any(|method| method.permissions.is_some())
}
