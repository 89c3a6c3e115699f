//! Where a panic arose. Only the panic hook is told, so it leaves a note for whoever catches it.

use std::any::{Any, TypeId};
use std::cell::Cell;
use std::mem::ManuallyDrop;
use std::panic::{self, PanicHookInfo};
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread;

/// A call may catch any number of panics by itself.
const MAX_NOTES: usize = 16;

static IS_HOOKED: AtomicBool = AtomicBool::new(false);

thread_local! {
    /// The notes of the innermost [`Watch`], which frees them. So a thread needs no destructor.
    static NOTES: Cell<Option<ManuallyDrop<Notes>>> = const { Cell::new(None) };
}

/// Takes notes of this thread's panics until it ends. Watches nest.
pub(super) struct Watch(Option<ManuallyDrop<Notes>>);

impl Watch {
    #[inline]
    pub(super) fn begin() -> Self {
        if !IS_HOOKED.load(Ordering::Relaxed) {
            add_hook();
        }
        Self(swap_notes(Some(ManuallyDrop::default())))
    }

    #[inline]
    pub(super) fn end(self) -> Notes {
        swap_notes(self.0).map_or_else(Notes::default, ManuallyDrop::into_inner)
    }
}

#[inline]
fn swap_notes(new: Option<ManuallyDrop<Notes>>) -> Option<ManuallyDrop<Notes>> {
    NOTES.try_with(|notes| notes.replace(new)).ok().flatten()
}

/// The last panic need not be the one that is caught: a destructor may catch one of its own, and
/// `resume_unwind` runs no hook. So a place is found by its payload.
#[derive(Default)]
pub(super) struct Notes(Vec<(Likeness, Option<String>)>);

impl Notes {
    pub(super) fn place_of(&self, payload: &(dyn Any + Send)) -> Option<&str> {
        self.0[self.index_of(&Likeness::of(payload))?].1.as_deref()
    }

    fn index_of(&self, likeness: &Likeness) -> Option<usize> {
        self.0.iter().position(|(noted, _)| noted == likeness)
    }

    fn add(&mut self, payload: &(dyn Any + Send), place: String) {
        let likeness = Likeness::of(payload);
        let mut place = Some(place);
        if let Some(index) = self.index_of(&likeness) {
            // A `String` at the same address has replaced the earlier one. Others may both be live.
            if self.0.remove(index).1 != place && !payload.is::<String>() {
                place = None;
            }
        } else if self.0.len() == MAX_NOTES {
            self.0.remove(0);
        }
        self.0.push((likeness, place));
    }
}

/// What a payload keeps on its way from the hook to its catcher.
#[derive(PartialEq)]
struct Likeness {
    kind: TypeId,
    text_address: usize,
    text: String,
}

impl Likeness {
    fn of(payload: &(dyn Any + Send)) -> Self {
        let text = text_of(payload);
        Self {
            kind: payload.type_id(),
            text_address: text.as_ptr().addr(),
            text: text.to_owned(),
        }
    }
}

#[inline(never)]
pub(super) fn text_of(payload: &(dyn Any + Send)) -> &str {
    match payload.downcast_ref::<&str>() {
        Some(text) => text,
        None => (payload.downcast_ref::<String>()).map_or("(no message)", String::as_str),
    }
}

/// Dropped with the hook when the program sets another. The next watch then goes in front of that.
struct Hooked;

impl Drop for Hooked {
    fn drop(&mut self) {
        IS_HOOKED.store(false, Ordering::Relaxed);
    }
}

#[cold]
fn add_hook() {
    static TURN: Mutex<()> = Mutex::new(());
    // `set_hook` refuses a thread that is unwinding.
    if thread::panicking() {
        return;
    }
    let _turn = TURN.lock();
    if IS_HOOKED.load(Ordering::Relaxed) {
        return;
    }
    let (earlier, hooked) = (panic::take_hook(), Hooked);
    panic::set_hook(Box::new(move |panic| {
        let _owned = &hooked;
        note(panic);
        earlier(panic);
    }));
    IS_HOOKED.store(true, Ordering::Relaxed);
}

fn note(panic: &PanicHookInfo<'_>) {
    let Some(place) = panic.location() else {
        return;
    };
    match swap_notes(None) {
        // Its catcher logs it. Here the thread may still hold the logger's lock.
        Some(mut notes) if cfg!(panic = "unwind") => {
            notes.add(panic.payload(), format!("{place}"));
            swap_notes(Some(notes));
        }
        _ => log::error!("Rust panicked at {place}: {}", text_of(panic.payload())),
    }
}
