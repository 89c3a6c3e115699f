//! `IRust`: what a service does with Android's types besides returning them.

use std::collections::BTreeMap;
use std::error::Error;
use std::io;

use ferrobinder::android::{
    Bundle, JavaParcelable, Message, Messenger, ParcelableArray, ResultReceiver, Uri, Value,
};
use ferrobinder::{Binder, Interface, ParcelFileDescriptor, Result, Status};
use ferrobinder_jni::jni::{self, jni_sig, jni_str};
use ferrobinder_jni::{java_vm, parcelable_from_java, parcelable_to_java};

use super::android::content::Intent;
use super::android::hardware::light::{BnLamps, BpLamps, ILamps};
use super::android::provider::aidl::{BnDeviceConfigManager, BpDeviceConfigManager};
use super::dev::ferrobinder::interop::{BnEcho, BpEcho, IEcho, IRust};
use super::track::Track;

pub(crate) struct RustOnly;

impl IRust for RustOnly {
    fn relay(&self, target: &Binder) -> Result<Binder> {
        let next = target.clone();
        Ok(match target.descriptor()? {
            <dyn IEcho>::DESCRIPTOR => BnEcho::new_binder(BpEcho::new(next)).into(),
            <dyn ILamps>::DESCRIPTOR => BnLamps::new_binder(BpLamps::new(next)).into(),
            _ => BnDeviceConfigManager::new_binder(BpDeviceConfigManager::new(next)).into(),
        })
    }

    fn rebuild(&self, bundle: &Bundle) -> Result<Bundle> {
        rebuild_bundle(bundle)
    }

    fn inspect(&self, bundle: &Bundle) -> Result<String> {
        let mut found = Vec::new();
        found.extend(bundle.get::<Uri>("uri")?.map(|uri| uri.to_string()));
        if let Some(pipe) = bundle.get::<ParcelFileDescriptor>("pipe")? {
            found.push(io::read_to_string(pipe.as_file())?);
        }
        if let Some(tracks) = bundle.get::<ParcelableArray>("tracks")? {
            let titles = tracks
                .to_vec::<Track>()?
                .into_iter()
                .map(|track| track?.title);
            found.push(format!("{:?}", Vec::from_iter(titles)));
        }
        if let Some(intents) = bundle.get::<ParcelableArray>("intents")? {
            found.extend(
                intents
                    .split()?
                    .iter()
                    .flatten()
                    .map(|it| it.class().to_owned()),
            );
        }
        if let Some(receiver) = bundle.get::<ResultReceiver>("receiver")? {
            receiver.send(1, None)?;
        }
        Ok(found.join(" "))
    }

    fn with_action(&self, intent: &Intent, action: &str) -> Result<Intent> {
        let intent = JavaParcelable::new(intent)?;
        let changed = java_vm()?.attach_current_thread(|env| set_action(env, &intent, action));
        changed
            .map_err(|error| Status::illegal_state(error.to_string()))?
            .to()
    }

    fn adder(&self) -> Result<Messenger> {
        Ok(Messenger::new(|question| {
            let mut answer = Message::new(question.arg1 + question.arg2);
            (answer.obj, answer.data) = (question.obj, question.data);
            question
                .reply_to
                .map_or(Ok(()), |sender| sender.send(&answer))
        }))
    }

    fn negator(&self, target: &ResultReceiver) -> Result<ResultReceiver> {
        let target = target.clone();
        Ok(ResultReceiver::new(move |code, data| {
            target.send(-code, data.as_ref())
        }))
    }
}

fn set_action(
    env: &mut jni::Env<'_>,
    intent: &JavaParcelable,
    action: &str,
) -> Result<JavaParcelable, Box<dyn Error>> {
    let (object, action) = (parcelable_to_java(env, intent)?, env.new_string(action)?);
    let signature = jni_sig!(jni = jni, "(Ljava/lang/String;)Landroid/content/Intent;");
    env.call_method(
        &object,
        jni_str!(jni = jni, "setAction"),
        signature,
        &[(&action).into()],
    )?;
    Ok(parcelable_from_java(env, &object)?)
}

fn rebuild_bundle(bundle: &Bundle) -> Result<Bundle> {
    let entries = bundle
        .entries()?
        .iter()
        .map(|(key, value)| Ok((key.clone(), rebuild(value)?)));
    entries
        .collect::<Result<BTreeMap<_, _>>>()
        .map(Bundle::from)
}

fn rebuild(value: &Value) -> Result<Value> {
    Ok(match value {
        Value::Bundle(bundle) => Value::Bundle(rebuild_bundle(bundle)?),
        Value::PersistableBundle(bundle) => {
            Value::PersistableBundle(rebuild_bundle(bundle)?.try_into()?)
        }
        Value::List(list) => Value::List(list.iter().map(rebuild).collect::<Result<_>>()?),
        other => other.clone(),
    })
}
