//! A value to get and set, a callback on the waiting thread, and a binder that is sent home.
//!
//! Run `freg server`, then `freg client`.

use std::sync::atomic::{AtomicI32, Ordering};
use std::thread::{self, ThreadId};

use ferrobinder::{Binder, Caller, Parcel, ParcelReader, Remotable, Result, Status, String8};
use ferrobinder_kernel::Driver;

const NAME: &str = "shy.luo.FregService";
const FREG: &str = "shy.luo.IFregService";
const GET_VALUE: u32 = 1;
const SET_VALUE: u32 = 2;
const CALL_BACK: u32 = 3;
const GET_FOO: u32 = 4;
const IS_OWN_FOO: u32 = 5;

const CALLBACK: &str = "my.ICallback";
const ON_MESSAGE: u32 = 1;

const FOO: &str = "my.IServerFoo";
const GET_UID: u32 = 1;

struct Freg {
    value: AtomicI32,
    uid: u32,
}

impl Remotable for Freg {
    fn descriptor(&self) -> &str {
        FREG
    }

    fn on_transact(&self, code: u32, data: &mut ParcelReader, reply: &mut Parcel) -> Result<()> {
        data.enforce_interface(FREG)?;
        reply.write_no_exception();
        match code {
            GET_VALUE => reply.write(&self.value.load(Ordering::Relaxed)),
            SET_VALUE => data
                .read()
                .map(|value| self.value.store(value, Ordering::Relaxed)),
            CALL_BACK => {
                let (callback, message): (Binder, _) = (data.read()?, String8("hello".into()));
                callback.call(
                    CALLBACK,
                    ON_MESSAGE,
                    |data| data.write(&message),
                    |_| Ok(()),
                )
            }
            GET_FOO => reply.write(&Binder::new(Foo { uid: self.uid })),
            IS_OWN_FOO => reply.write(&data.read::<Binder>()?.as_local::<Foo>().is_some()),
            _ => Err(Status::unknown_transaction()),
        }
    }
}

/// Has no name: only those who are handed it can call it.
struct Foo {
    uid: u32,
}

impl Remotable for Foo {
    fn descriptor(&self) -> &str {
        FOO
    }

    fn on_transact(&self, code: u32, data: &mut ParcelReader, reply: &mut Parcel) -> Result<()> {
        if code != GET_UID {
            return Err(Status::unknown_transaction());
        }
        data.enforce_interface(FOO)?;
        reply.write_no_exception();
        reply.write(&self.uid)
    }
}

struct Callback {
    waiting: ThreadId,
}

impl Remotable for Callback {
    fn descriptor(&self) -> &str {
        CALLBACK
    }

    fn on_transact(&self, code: u32, data: &mut ParcelReader, reply: &mut Parcel) -> Result<()> {
        if code != ON_MESSAGE {
            return Err(Status::unknown_transaction());
        }
        data.enforce_interface(CALLBACK)?;
        let String8(message) = data.read()?;
        let is_waiting_thread = thread::current().id() == self.waiting;
        println!("called back with {message:?}, on the waiting thread: {is_waiting_thread}");
        reply.write_no_exception();
        Ok(())
    }
}

fn server(driver: &Driver) -> Result<()> {
    let freg = Freg {
        value: 88.into(),
        // Outside a call, the caller is this process.
        uid: Caller::current().uid(),
    };
    driver.service_manager()?.add(NAME, Binder::new(freg))?;
    println!("serving {NAME}");
    Err(driver.join_thread_pool().into())
}

fn client(driver: &Driver) -> Result<()> {
    let freg = driver.service_manager()?.get(NAME)?;
    let get_value = || freg.call(FREG, GET_VALUE, |_| Ok(()), |reply| reply.read::<i32>());
    let value = get_value()?;
    freg.call(FREG, SET_VALUE, |data| data.write(&(value + 1)), |_| Ok(()))?;
    println!("the value was {value}, and is now {}", get_value()?);

    let waiting = thread::current().id();
    let callback = Binder::new(Callback { waiting });
    freg.call(FREG, CALL_BACK, |data| data.write(&callback), |_| Ok(()))?;

    let unnamed: Binder = freg.call(FREG, GET_FOO, |_| Ok(()), |reply| reply.read())?;
    let uid: u32 = unnamed.call(FOO, GET_UID, |_| Ok(()), |reply| reply.read())?;
    println!("{} runs as uid {uid}", unnamed.descriptor()?);
    let is_own: bool = freg.call(
        FREG,
        IS_OWN_FOO,
        |data| data.write(&unnamed),
        |reply| reply.read(),
    )?;
    println!("sent home, it is the local object: {is_own}");
    Ok(())
}

fn main() -> Result<()> {
    match std::env::args().nth(1).as_deref() {
        Some("server") => server(&Driver::open()?),
        Some("client") => client(&Driver::open()?),
        _ => Err(Status::illegal_argument("say `server` or `client`")),
    }
}
