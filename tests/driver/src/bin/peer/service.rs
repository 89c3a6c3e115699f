//! `IPeer`.

use std::fs::File;
use std::io;
use std::os::fd::OwnedFd;
use std::sync::{Arc, Condvar, Mutex};
use std::time::Duration;

use driver_tests::{BnCallback, BnPeer, ICallback, IPeer};
use ferrobinder::{Binder, Caller, ParcelFileDescriptor, Result, Status, Strong};

pub(crate) fn new() -> Strong<dyn IPeer> {
    BnPeer::builder(Peer::default())
        .on_dump(|_, out, args| Ok(writeln!(out, "dump with {args:?}")?))
        .build()
}

#[derive(Default)]
struct Peer {
    recorded_caller: Mutex<Option<[i32; 2]>>,
    meeting: Mutex<Meeting>,
    meeting_held: Condvar,
    /// Each tracked binder has a clone.
    tracker: Arc<()>,
    held: Mutex<Option<Binder>>,
}

#[derive(Default)]
struct Meeting {
    number: u32,
    present: i32,
}

struct Tracked {
    _tracker: Arc<()>,
    on_drop: Option<Strong<dyn ICallback>>,
    panics: bool,
}

impl ICallback for Tracked {
    fn run(&self) -> Result<()> {
        Ok(())
    }
}

impl Drop for Tracked {
    fn drop(&mut self) {
        if let Some(callback) = &self.on_drop {
            callback.run().unwrap();
        }
        assert!(!self.panics, "provoked by a test");
    }
}

impl IPeer for Peer {
    fn echo(&self, bytes: &[u8]) -> Result<Vec<u8>> {
        Ok(bytes.to_vec())
    }

    fn zeros(&self, count: i32) -> Result<Vec<u8>> {
        Ok(vec![0; count as usize])
    }

    fn echo_binder(&self, binder: Option<&Binder>) -> Result<Option<Binder>> {
        Ok(binder.cloned())
    }

    fn read_all(&self, source: &ParcelFileDescriptor) -> Result<String> {
        Ok(io::read_to_string(source.as_file())?)
    }

    fn echo_file(&self, file: &ParcelFileDescriptor) -> Result<ParcelFileDescriptor> {
        Ok(file.clone())
    }

    fn fail(&self, code: i32, message: &str) -> Result<()> {
        Err(Status::service_specific(code, message))
    }

    fn describe(
        &self,
        number: i32,
        wide: i64,
        ratio: f32,
        precise: f64,
        text: &str,
        binder: Option<&Binder>,
        file: &OwnedFd,
    ) -> Result<String> {
        let content = io::read_to_string(File::from(file.try_clone()?))?;
        Ok(format!(
            "{number} {wide} {ratio} {precise} {text} {binder:?} {content}"
        ))
    }

    fn caller(&self) -> Result<[i32; 2]> {
        let caller = Caller::current();
        Ok([caller.pid().unwrap_or(0), caller.uid()].map(u32::cast_signed))
    }

    fn record_caller(&self) -> Result<()> {
        *self.recorded_caller.lock().unwrap() = Some(self.caller()?);
        Ok(())
    }

    fn recorded_caller(&self) -> Result<Option<[i32; 2]>> {
        Ok(*self.recorded_caller.lock().unwrap())
    }

    fn call_back(&self, callback: &Strong<dyn ICallback>) -> Result<bool> {
        Ok(callback.run().is_ok())
    }

    fn meet(&self, count: i32, milliseconds: i32) -> Result<bool> {
        let mut meeting = self.meeting.lock().unwrap();
        let number = meeting.number;
        meeting.present += 1;
        if meeting.present == count {
            (meeting.number, meeting.present) = (number + 1, 0);
            self.meeting_held.notify_all();
        }
        let patience = Duration::from_millis(milliseconds as u64);
        let waited =
            (self.meeting_held).wait_timeout_while(meeting, patience, |it| it.number == number);
        let (mut meeting, wait) = waited.unwrap();
        meeting.present -= i32::from(wait.timed_out());
        Ok(!wait.timed_out())
    }

    fn meet_oneway(&self, _ballast: &[u8]) -> Result<()> {
        self.meet(2, i32::MAX).map(drop)
    }

    fn exit(&self) -> Result<()> {
        std::process::exit(0)
    }

    fn new_tracked(&self, on_drop: Option<&Strong<dyn ICallback>>, panics: bool) -> Result<Binder> {
        let tracked = Tracked {
            _tracker: Arc::clone(&self.tracker),
            on_drop: on_drop.cloned(),
            panics,
        };
        Ok(BnCallback::new_binder(tracked).into())
    }

    fn tracked_count(&self) -> Result<i32> {
        Ok(Arc::strong_count(&self.tracker) as i32 - 1)
    }

    fn hold(&self, binder: Option<&Binder>) -> Result<()> {
        *self.held.lock().unwrap() = binder.cloned();
        Ok(())
    }

    fn held(&self) -> Result<Option<Binder>> {
        Ok(self.held.lock().unwrap().clone())
    }
}
