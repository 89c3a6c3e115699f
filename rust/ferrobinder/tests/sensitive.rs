//! A sensitive parcel leaves nothing in memory that is freed, and a thread's pool is freed with it.

use std::alloc::{GlobalAlloc, Layout, System};
use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::{slice, thread};

use ferrobinder::{Binder, Parcel, ParcelReader, Remotable, Result, String8, String16};

const SECRET: u32 = 0x5ec2_e7ed;

static LEAKS: AtomicUsize = AtomicUsize::new(0);

/// Counts the freed blocks that hold the secret. It never grows a block in place.
struct Watchful;

// SAFETY: `System` does the work.
unsafe impl GlobalAlloc for Watchful {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: as the caller promises.
        unsafe { System.alloc_zeroed(layout) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        if layout.align() == align_of::<u32>() {
            // SAFETY: the block is still allocated, and started out as zeros.
            let words = unsafe { slice::from_raw_parts(block.cast::<u32>(), layout.size() / 4) };
            LEAKS.fetch_add(words.contains(&SECRET).into(), Ordering::Relaxed);
        }
        // SAFETY: as the caller promises.
        unsafe { System.dealloc(block, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Watchful = Watchful;

fn leaks_of(work: impl FnOnce() + Send + 'static) -> usize {
    static ALONE: Mutex<()> = Mutex::new(());
    let _alone = ALONE.lock().unwrap();
    thread::spawn(work).join().unwrap();
    LEAKS.swap(0, Ordering::Relaxed)
}

/// Writes the secret, and then outgrows its buffer in every way.
fn fill(parcel: &mut Parcel) -> Result<()> {
    parcel.write(&SECRET)?;
    (0..5).try_for_each(|number| parcel.write(&number))?;
    (0..5).try_for_each(|_| parcel.write(&Binder::new(Mirror)))?;
    (0..100).try_for_each(|number| parcel.write(&i64::from(number)))?;
    parcel.write(&"a".repeat(2_000))?;
    parcel.write(&"é".repeat(6_000))?;
    parcel.write(&String16(vec![1; 40_000]))?;
    parcel.write(&String8("a".repeat(200_000)))?;
    parcel.write(&vec![true; 200_000])?;
    parcel.write(&vec![1_i32; 600_000])?;
    parcel.write(&vec![1_u8; 8_000_000][1..])
}

struct Mirror;

impl Remotable for Mirror {
    fn descriptor(&self) -> &str {
        "Mirror"
    }

    fn on_transact(&self, _: u32, _: &mut ParcelReader<'_>, reply: &mut Parcel) -> Result<()> {
        fill(reply)
    }
}

#[test]
fn outgrown_and_pooled_buffers_are_zeroed() {
    for write in [fill, |parcel: &mut Parcel| parcel.write(&SECRET)] {
        assert_ne!(leaks_of(move || write(&mut Parcel::new()).unwrap()), 0);
        let marked = move || {
            let mut parcel = Parcel::new();
            parcel.mark_sensitive();
            write(&mut parcel).unwrap();
            assert_eq!(parcel.reader().read::<u32>().unwrap(), SECRET);
        };
        assert_eq!(leaks_of(marked), 0);
    }
}

#[test]
fn reply_to_a_sensitive_call_is_sensitive() {
    let mark = |data: &mut Parcel| {
        data.mark_sensitive();
        Ok(())
    };
    let calls = move || {
        let service = Binder::new(Mirror);
        service.transact(1, mark, |_| Ok(())).unwrap();
        service.transact_oneway(1, mark).unwrap();
    };
    assert_eq!(leaks_of(calls), 0);
}
