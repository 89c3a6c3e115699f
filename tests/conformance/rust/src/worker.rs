//! `IWorker`.

use std::io::{self, Write};
use std::sync::mpsc::{self, Sender};
use std::{ptr, thread};

use ferrobinder::{ParcelFileDescriptor, Result, Status, Strong};
use ferrobinder_jni::jni::sys::{JNI_OK, JNI_VERSION_1_6, JNIEnv};

use crate::aidl::{BnWorker, IConformance, IWorker};
use crate::service::{self, Service};

pub(crate) fn new() -> Strong<dyn IWorker> {
    let (tasks, queue) = mpsc::channel::<Task>();
    thread::spawn(move || queue.iter().for_each(|task| task()));
    BnWorker::new_binder(Worker(tasks))
}

type Task = Box<dyn FnOnce() + Send>;

struct Worker(Sender<Task>);

impl Worker {
    fn run<T: Send + 'static>(&self, task: impl FnOnce() -> T + Send + 'static) -> T {
        let (sender, result) = mpsc::channel();
        let task = move || sender.send(task()).unwrap();
        self.0.send(Box::new(task)).unwrap();
        result.recv().unwrap()
    }
}

impl IWorker for Worker {
    fn exercise(&self, target: &Strong<dyn IConformance>, count: i32) -> Result<i32> {
        let target = target.clone();
        self.run(move || {
            (0..count)
                .map(|n| is_right(&*target, n).map(i32::from))
                .sum()
        })
    }

    fn leak_local_reference(&self) -> Result<()> {
        let vm = ferrobinder_jni::java_vm()?;
        // SAFETY: the environment is the worker's own, and the name is terminated.
        self.run(move || unsafe {
            let (vm, mut env) = (vm.get_raw(), ptr::null_mut());
            assert_eq!(
                ((**vm).v1_2.GetEnv)(vm, &raw mut env, JNI_VERSION_1_6),
                JNI_OK
            );
            let env: *mut JNIEnv = env.cast();
            ((**env).v1_1.FindClass)(env, c"java/lang/Object".as_ptr());
        });
        Ok(())
    }
}

/// Makes the call with this number, and checks its result.
fn is_right(target: &dyn IConformance, number: i32) -> Result<bool> {
    let text = number.to_string();
    Ok(match number % 200 {
        0 => {
            let theirs = target.new_multiplier(number)?;
            theirs.as_binder().ping()?;
            let _link = theirs.as_binder().link_to_death(|| {})?;
            theirs.as_binder().descriptor()?.ends_with("ICallback")
                && theirs.apply(2)? == 2 * number
        }
        1 => target.call_back(&Service.new_multiplier(number)?, 3)? == 3 * number,
        2 => {
            let theirs = target.new_multiplier(number)?;
            let both = [service::new().into(), theirs.into()];
            target.echo_binders(&both)? == both
        }
        3 => {
            let (read_end, mut write_end) = io::pipe()?;
            write_end.write_all(text.as_bytes())?;
            drop(write_end);
            target.read_all(&ParcelFileDescriptor::new(read_end))? == text
        }
        4 => io::read_to_string(target.pipe_of(&text)?.as_file())? == text,
        5 => target.fail(-1, &text) == Err(Status::security(&text)),
        _ => target.echo_string(Some(&text))? == Some(text),
    })
}
