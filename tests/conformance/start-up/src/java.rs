//! Questions to Java, asked as another crate would ask them.

use std::error::Error;
use std::thread;

use ferrobinder::{Result, Status};
use ferrobinder_jni::app::Context;
use ferrobinder_jni::jni::objects::{JObject, JString};
use ferrobinder_jni::jni::{self, Env, JavaVM, jni_sig, jni_str};

type Answer = Result<String, Box<dyn Error>>;

pub(crate) fn scene() -> Result<String> {
    ask(ferrobinder_jni::java_vm()?, |env| {
        let name = env.new_string("scene")?;
        let scene = env.call_static_method(
            jni_str!(jni = jni, "java/lang/System"),
            jni_str!(jni = jni, "getProperty"),
            jni_sig!(jni = jni, "(Ljava/lang/String;)Ljava/lang/String;"),
            &[(&name).into()],
        )?;
        describe(env, &scene.l()?)
    })
}

pub(crate) fn describe_context(context: &Context) -> Result<String> {
    ask(ferrobinder_jni::java_vm()?, |env| {
        let object = context.to_java(env)?;
        describe(env, &object)
    })
}

/// On another thread, where only a global reference is valid.
pub(crate) fn describe_ndk_context() -> Result<String> {
    let asking = thread::spawn(|| {
        let android = ndk_context::android_context();
        // SAFETY: `ndk-context` promises the JVM.
        ask(unsafe { JavaVM::from_raw(android.vm().cast()) }, |env| {
            // SAFETY: it promises a live reference too, and a `JObject` does not delete it.
            let object = unsafe { JObject::from_raw(env, android.context().cast()) };
            describe(env, &object)
        })
    });
    asking.join().unwrap()
}

fn ask(vm: JavaVM, question: impl FnOnce(&mut Env<'_>) -> Answer) -> Result<String> {
    let answer = vm.attach_current_thread(question);
    answer.map_err(|error| Status::illegal_state(error.to_string()))
}

fn describe(env: &mut Env<'_>, object: &JObject<'_>) -> Answer {
    let signature = jni_sig!(jni = jni, "()Ljava/lang/String;");
    let text = env.call_method(object, jni_str!(jni = jni, "toString"), signature, &[])?;
    Ok(env.cast_local::<JString>(text.l()?)?.try_to_string(env)?)
}
