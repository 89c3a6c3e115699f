//! The service that the tests call.

use std::io::{self, Read, Write};
use std::sync::Arc;
use std::thread;
use std::time::Duration;

use ferrobinder::android::Bundle;
use ferrobinder::{
    Binder, Caller, ParcelFileDescriptor, Result, Status, Stream, Strong, is_call_cancelled,
};

pub use self::hub::*;

ferrobinder::include_aidl!();

/// An `IHub`.
#[derive(Default)]
pub struct Hub {
    census: Arc<()>,
}

/// A new [`Hub`] as a binder.
pub fn new_hub() -> Strong<dyn IHub> {
    BnHub::new_binder(Hub::default())
}

/// A listener that runs `run` for either method.
pub fn listener(run: impl Fn(i32) -> i32 + Send + Sync + 'static) -> Strong<dyn IListener> {
    BnListener::new_binder(Listener(Box::new(run)))
}

/// A pipe that holds `text`.
///
/// # Errors
/// If the process has no descriptor left.
pub fn pipe_of(text: &str) -> io::Result<io::PipeReader> {
    let (read_end, mut write_end) = io::pipe()?;
    write_end.write_all(text.as_bytes()).map(|()| read_end)
}

struct Listener(Box<dyn Fn(i32) -> i32 + Send + Sync>);

impl IListener for Listener {
    fn apply(&self, value: i32) -> Result<i32> {
        Ok(self.0(value))
    }

    fn tell(&self, value: i32) -> Result<()> {
        self.0(value);
        Ok(())
    }
}

impl IHub for Hub {
    fn add(&self, left: i32, right: i32) -> Result<i32> {
        Ok(left.wrapping_add(right))
    }

    fn echo_bytes(&self, bytes: &[u8]) -> Result<Vec<u8>> {
        Ok(bytes.to_vec())
    }

    fn echo_binder(&self, binder: Option<&Binder>) -> Result<Option<Binder>> {
        Ok(binder.cloned())
    }

    fn call_back(&self, listener: &Strong<dyn IListener>, value: i32) -> Result<i32> {
        listener.apply(value)
    }

    fn call_back_from_thread(&self, listener: &Strong<dyn IListener>, value: i32) -> Result<i32> {
        thread::scope(|scope| scope.spawn(|| listener.apply(value)).join().unwrap())
    }

    fn post(&self, listener: &Strong<dyn IListener>, value: i32) -> Result<()> {
        listener.tell(value)
    }

    fn new_multiplier(&self, factor: i32) -> Result<Strong<dyn IListener>> {
        let census = Arc::clone(&self.census);
        Ok(listener(move |value| {
            let _ = &census;
            value.wrapping_mul(factor)
        }))
    }

    fn multipliers(&self) -> Result<i32> {
        Ok(Arc::strong_count(&self.census) as i32 - 1)
    }

    fn read_all(&self, source: &ParcelFileDescriptor) -> Result<String> {
        let mut text = String::new();
        source.as_file().read_to_string(&mut text)?;
        Ok(text)
    }

    fn pipe_of(&self, text: &str) -> Result<ParcelFileDescriptor> {
        Ok(ParcelFileDescriptor::new(pipe_of(text)?))
    }

    fn fail(&self, code: i32) -> Result<()> {
        Err(Status::service_specific(code, "as asked"))
    }

    fn caller(&self) -> Result<Vec<i64>> {
        let caller = Caller::current();
        Ok(vec![caller.uid().into(), caller.pid().unwrap_or(0).into()])
    }

    fn zeros(&self, count: i32) -> Result<Vec<u8>> {
        Ok(vec![0; count.clamp(0, 8 << 20) as usize])
    }

    fn echo_crate(&self, sent: &Crate) -> Result<Crate> {
        Ok(sent.clone())
    }

    fn echo_bundle(&self, bundle: &Bundle) -> Result<Bundle> {
        Ok(bundle.clone())
    }

    fn count(&self, limit: i32) -> Result<Stream<i32>> {
        let census = Arc::clone(&self.census);
        Ok(Stream::new((0..limit).map(move |number| {
            let _ = &census;
            Ok(number)
        })))
    }

    fn sum(&self, numbers: &Stream<i32>) -> Result<i64> {
        numbers.items().map(|number| number.map(i64::from)).sum()
    }

    fn hold(&self) -> Result<()> {
        let _census = Arc::clone(&self.census);
        while !is_call_cancelled() {
            thread::sleep(Duration::from_millis(1));
        }
        Ok(())
    }
}
