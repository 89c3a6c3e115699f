//! Where a panic arose. Only the panic hook is told, so it leaves a note for whoever catches it.

use std::any::{Any, TypeId};
use std::cell::Cell;
use std::mem::ManuallyDrop;
use std::panic::{self, PanicHookInfo};
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering};
use std::{iter, thread};

/// A call may catch any number of panics by itself.
const MAX_NOTES: usize = 16;

static IS_HOOKED: AtomicBool = AtomicBool::new(false);

thread_local! {
    /// The notes of the innermost [`Watch`], which frees them. So a thread needs no destructor.
    static NOTES: Cell<Option<Notes>> = const { Cell::new(None) };
}

/// The newest first.
type Notes = ManuallyDrop<Option<Box<Note>>>;

/// The last panic need not be the one that is caught: a destructor may catch one of its own, and
/// `resume_unwind` runs no hook. So a place is found by its payload.
struct Note {
    payload: Likeness,
    place: String,
    older: Option<Box<Note>>,
}

/// Takes notes of this thread's panics until it ends. Watches nest.
pub(super) struct Watch(Option<Notes>);

// Nothing here is inlined: each copy would be in every app's library.
impl Watch {
    #[inline(never)]
    pub(super) fn begin() -> Self {
        if !IS_HOOKED.load(Ordering::Relaxed) {
            add_hook();
        }
        Self(swap_notes(Some(Notes::default())))
    }

    /// Returns the place of the panic that was `caught`, if that is certain.
    #[inline(never)]
    pub(super) fn end(self, caught: Option<&(dyn Any + Send)>) -> Option<String> {
        let newest = ManuallyDrop::into_inner(swap_notes(self.0)?)?;
        place_of(&newest, caught?)
    }
}

fn swap_notes(new: Option<Notes>) -> Option<Notes> {
    NOTES.try_with(|notes| notes.replace(new)).ok().flatten()
}

#[cold]
fn place_of(newest: &Note, caught: &(dyn Any + Send)) -> Option<String> {
    let likeness = Likeness::of(caught);
    let notes = iter::successors(Some(newest), |note| note.older.as_deref());
    let mut alike = notes.filter(|note| note.payload == likeness);
    let place = &alike.next()?.place;
    // A `String` at the same address has replaced the older one. Other payloads may both be live.
    (caught.is::<String>() || alike.all(|note| note.place == *place)).then(|| place.clone())
}

/// What a payload keeps on its way from the hook to its catcher.
#[derive(PartialEq)]
struct Likeness {
    kind: TypeId,
    text_address: usize,
    text_hash: usize,
}

impl Likeness {
    #[inline(never)]
    fn of(payload: &(dyn Any + Send)) -> Self {
        let text = text_of(payload);
        let mix = |hash: usize, byte| (hash ^ usize::from(byte)).wrapping_mul(0x0100_0193);
        Self {
            kind: payload.type_id(),
            text_address: text.as_ptr().addr(),
            text_hash: text.bytes().fold(text.len(), mix),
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
    let (payload, Some(place)) = (panic.payload(), panic.location()) else {
        return;
    };
    // A catcher logs the panic itself, since here the thread may still hold the logger's lock.
    let Some(older) = swap_notes(None).filter(|_| cfg!(panic = "unwind")) else {
        return log::error!("Rust panicked at {place}: {}", text_of(payload));
    };
    let mut newest = Box::new(Note {
        payload: Likeness::of(payload),
        place: format!("{place}"),
        older: ManuallyDrop::into_inner(older),
    });
    if let Some(last) = (1..MAX_NOTES).try_fold(&mut newest, |note, _| note.older.as_mut()) {
        last.older = None;
    }
    swap_notes(Some(Notes::new(Some(newest))));
}
