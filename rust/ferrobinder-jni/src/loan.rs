//! Each thread's mailbox for calls to Java: the Rust side of `LentMailbox.java`.

use std::cell::Cell;
use std::sync::{Mutex, MutexGuard, PoisonError};

use crate::jvm::{Env, Thrown};
use crate::mailbox::Mailbox;
use crate::runtime::Runtime;

/// The loans of threads that have ended.
static SPARE: Mutex<Vec<Loan>> = Mutex::new(Vec::new());

thread_local! {
    static THREAD: Holder = const { Holder(Cell::new(None)) };
}

/// A mailbox that Java keeps alive for good.
#[derive(Clone, Copy)]
struct Loan {
    number: i32,
    address: i64,
}

/// Passes its loan on when it is dropped.
struct Holder(Cell<Option<Loan>>);

impl Drop for Holder {
    #[inline]
    fn drop(&mut self) {
        if let Some(loan) = self.0.get() {
            lock_spare().push(loan);
        }
    }
}

fn lock_spare() -> MutexGuard<'static, Vec<Loan>> {
    SPARE.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Gives `run` this thread's mailbox, and the number that Java knows it by.
#[inline]
pub(crate) fn with_mailbox<T>(
    runtime: &Runtime,
    env: Env<'_>,
    run: impl FnOnce(&Mailbox, i32) -> Result<T, Thrown>,
) -> Result<T, Thrown> {
    let while_exiting = Holder(Cell::new(None));
    let loan = match THREAD.try_with(|holder| holder.0.get()) {
        Ok(Some(loan)) => loan,
        _ => borrow(runtime, env, &while_exiting)?,
    };
    // SAFETY: one holder has the loan, and it belongs to this thread.
    run(unsafe { Mailbox::at(loan.address) }, loan.number)
}

#[cold]
fn borrow(runtime: &Runtime, env: Env<'_>, while_exiting: &Holder) -> Result<Loan, Thrown> {
    let spare = lock_spare().pop();
    let loan = spare.map_or_else(|| borrow_from_java(runtime, env), Ok)?;
    if THREAD.try_with(|holder| holder.0.set(Some(loan))).is_err() {
        while_exiting.0.set(Some(loan));
    }
    Ok(loan)
}

fn borrow_from_java(runtime: &Runtime, env: Env<'_>) -> Result<Loan, Thrown> {
    let lent = runtime.bridge.lend_mailbox(env, runtime.library)?;
    match env.read_longs(lent.ok_or(Thrown)?.as_ref())[..] {
        [number, address] => Ok(Loan {
            number: number as i32,
            address,
        }),
        _ => Err(Thrown),
    }
}
