//! `IFaults`.

use std::cell::Cell;
use std::sync::{Arc, Mutex};
use std::thread;

use ferrobinder::android::{Bundle, JavaParcelable, Message};
use ferrobinder::{Binder, Parcel, ParcelFileDescriptor, ParcelReader, Remotable, Result, Strong};
use ferrobinder_jni::{java_vm, jni, parcelable_from_java, parcelable_to_java};

use crate::aidl::{BnCallback, BnFaults, ICallback, IFaults};
use crate::probe::describe;

pub(crate) fn new() -> Strong<dyn IFaults> {
    BnFaults::new_binder(Faults::default())
}

#[derive(Default)]
struct Faults {
    kept: Mutex<Option<Binder>>,
    /// Each holder has a clone.
    counter: Arc<()>,
}

struct LastWords(Strong<dyn ICallback>);

impl Drop for LastWords {
    fn drop(&mut self) {
        self.0.clone().apply(1).unwrap();
    }
}

impl ICallback for LastWords {
    fn apply(&self, value: i32) -> Result<i32> {
        self.0.apply(value)
    }
}

thread_local! {
    static AT_EXIT: Cell<Option<LastWords>> = const { Cell::new(None) };
}

struct BulkyReplier(usize);

impl Remotable for BulkyReplier {
    fn descriptor(&self) -> &str {
        "BulkyReplier"
    }

    fn on_transact(&self, _: u32, _: &mut ParcelReader, reply: &mut Parcel) -> Result<()> {
        reply.write_no_exception();
        reply.write(&vec![0_u8; self.0])
    }
}

struct Holder {
    _counter: Arc<()>,
    binders: Vec<Binder>,
    file: Option<ParcelFileDescriptor>,
}

impl ICallback for Holder {
    fn apply(&self, _: i32) -> Result<i32> {
        Ok((self.binders.len() + self.file.iter().len()) as i32)
    }
}

/// Unlike a scope, joining waits for the thread's destructors.
fn on_new_thread<T: Send + 'static>(run: impl FnOnce() -> T + Send + 'static) -> T {
    thread::spawn(run).join().unwrap()
}

impl IFaults for Faults {
    fn call_as_thread_exits(
        &self,
        callback: &Strong<dyn ICallback>,
        calls_before: bool,
        calls_after: bool,
    ) -> Result<()> {
        let callback = callback.clone();
        on_new_thread(move || {
            calls_before.then(|| callback.apply(0)).transpose()?;
            AT_EXIT.set(Some(LastWords(callback.clone())));
            calls_after.then(|| callback.apply(0)).transpose().map(drop)
        })
    }

    fn keep(&self, binder: &Binder) -> Result<()> {
        *self.kept.lock().unwrap() = Some(binder.clone());
        Ok(())
    }

    fn drop_on_new_thread(&self) -> Result<()> {
        let kept = self.kept.lock().unwrap().take();
        on_new_thread(move || drop(kept));
        Ok(())
    }

    fn rebuild_on_new_thread(&self, source: &Binder) -> Result<String> {
        let source = source.clone();
        on_new_thread(move || {
            let bundle: Bundle = source.transact(1, |_| Ok(()), |reply| reply.read())?;
            let value: JavaParcelable = bundle.get("value")?.unwrap();
            let rebuilt = java_vm()?.attach_current_thread(|env| {
                let object = parcelable_to_java(env, &value);
                Ok::<_, jni::errors::Error>(object.and_then(|it| parcelable_from_java(env, &it)))
            });
            Ok(rebuilt.unwrap()?.class().to_owned())
        })
    }

    fn describe_bulky_call(&self, target: &Binder, size: i32, is_oneway: bool) -> Result<String> {
        let write = |data: &mut Parcel| data.write(&vec![0_u8; size as usize]);
        let outcome = match is_oneway {
            true => target.transact_oneway(1, write),
            false => target.call("any", 1, write, |_| Ok(())),
        };
        describe(outcome.map(|()| "sent"))
    }

    fn new_bulky_replier(&self, size: i32) -> Result<Binder> {
        Ok(Binder::new(BulkyReplier(size as usize)))
    }

    fn new_holder(
        &self,
        binders: &[Binder],
        file: Option<&ParcelFileDescriptor>,
    ) -> Result<Strong<dyn ICallback>> {
        Ok(BnCallback::new_binder(Holder {
            _counter: Arc::clone(&self.counter),
            binders: binders.to_vec(),
            file: file.cloned(),
        }))
    }

    fn holder_count(&self) -> Result<i32> {
        Ok(Arc::strong_count(&self.counter) as i32 - 1)
    }

    fn new_with_last_words(&self, callback: &Strong<dyn ICallback>) -> Result<Binder> {
        Ok(BnCallback::new_binder(LastWords(callback.clone())).into())
    }

    fn call_from_threads_child(&self, callback: &Strong<dyn ICallback>, name: &str) -> Result<()> {
        let callback = callback.clone();
        let parent = thread::Builder::new().name(name.to_owned()).spawn(|| {
            callback.apply(0)?;
            on_new_thread(move || callback.apply(0).map(drop))
        });
        parent?.join().unwrap()
    }

    fn call_on_stack(&self, callback: &Strong<dyn ICallback>, bytes: i32) -> Result<i32> {
        let thread = thread::Builder::new().stack_size(bytes as usize);
        thread::scope(|scope| {
            thread
                .spawn_scoped(scope, || callback.apply(0))?
                .join()
                .unwrap()
        })
    }

    fn class_in_message(&self, source: &Binder) -> Result<String> {
        let message: Message = source.transact(1, |_| Ok(()), |reply| reply.read())?;
        Ok(message.obj.unwrap().class().to_owned())
    }
}
