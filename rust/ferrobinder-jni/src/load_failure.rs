//! Telling Java why the library cannot load, when the jar itself may be what is wrong.

use ferrobinder::__transport::log_failure;

use crate::bridge::{Strings, System};
use crate::jvm::{Env, Thrown};
use crate::logger;

/// `RustLibrary.FAILURE_PROPERTY`. `JNI_OnLoad` must not throw, since CheckJNI aborts on that.
const PROPERTY: &str = "dev.ferrobinder.loadFailure";

/// Logs `message` too, for an app that calls `System.loadLibrary` itself.
pub(crate) fn report(env: Env<'_>, crate_name: &str, message: &str) {
    log(crate_name, message);
    env.take_exception();
    let set = || {
        let system = System::find(env, env.find_class(c"java/lang/System")?.as_ref())?;
        let (name, value) = (env.new_string(PROPERTY)?, env.new_string(message)?);
        system.set_property(env, name.as_ref(), value.as_ref())
    };
    if set().is_err() {
        env.take_exception();
    }
}

pub(crate) fn log(crate_name: &str, message: &str) {
    logger::use_default_logger();
    log_failure(&format!("lib{crate_name} cannot load: {message}"));
}

/// Takes the pending exception, and returns `advice` with it and its causes.
pub(crate) fn explain(env: Env<'_>, advice: &str) -> String {
    let mut message = advice.to_owned();
    let mut next = env.take_exception();
    let mut append = || -> Result<(), Thrown> {
        let strings = Strings::find(env, env.find_class(c"java/lang/String")?.as_ref())?;
        // Causes may form a circle.
        for _ in 0..8 {
            let Some(failure) = next.take() else { break };
            // SAFETY: every object is an `Object`.
            let text = strings.describe(env, unsafe { failure.as_ref().cast() })?;
            message += "\ncaused by ";
            message += &env.read_string(text.ok_or(Thrown)?.as_ref());
            next = env.cause_of(failure.as_ref())?;
        }
        Ok(())
    };
    if append().is_err() {
        env.take_exception();
    }
    message
}
