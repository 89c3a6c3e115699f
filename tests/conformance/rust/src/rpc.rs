//! The suite over Binder RPC. A relay decodes each call from Java, and makes it again on a socket.
//!
//! No call passes unread between Java and a socket, so each callback gets a relay of its own.

use std::sync::Mutex;

use ferrobinder::asynchronous::{AsyncClient, AsyncService, DefaultRuntime};
use ferrobinder::{Binder, Blob, Interface, ParcelFileDescriptor, Result, Strong};
use ferrobinder_rpc::{Address, Server, Session};

use crate::aidl::{
    Arrays, BnCallback, BnHolder, BnRpcRoutes, Cargo, ICallback, IConformance, IHolder,
    IHolderAsync, IRpcRoutes, Scalars,
};
use crate::{asynchronous, relay, service, suspenders};

type Callback = Strong<dyn ICallback>;

pub(crate) fn routes() -> Strong<dyn IRpcRoutes> {
    BnRpcRoutes::new_binder(Routes::default())
}

#[derive(Default)]
struct Routes(Mutex<Vec<(Server, Session)>>);

impl Routes {
    fn through<I: Interface + ?Sized>(
        &self,
        socket: &str,
        service: Strong<I>,
    ) -> Result<Strong<I>> {
        let server = Server::listen(&Address::Unix(socket.into()), service, |_| true)?;
        let session = Session::connect(server.address())?;
        let proxy = session.root().clone().into_interface();
        self.0.lock().unwrap().push((server, session));
        proxy
    }
}

impl IRpcRoutes for Routes {
    fn service(&self, socket: &str, is_async: bool) -> Result<Strong<dyn IConformance>> {
        let service = if is_async {
            asynchronous::service()
        } else {
            service::new()
        };
        let proxy = self.through(socket, service)?;
        Ok(relay::relay(Relay(proxy.clone()), &proxy))
    }

    fn holder(&self, socket: &str, blocks: bool) -> Result<Strong<dyn IHolder>> {
        let proxy = self.through(socket, suspenders::factory().holder(blocks)?)?;
        let relay = Relay(AsyncClient::new(proxy, DefaultRuntime));
        Ok(BnHolder::new_binder(AsyncService::new(
            relay,
            DefaultRuntime,
        )))
    }
}

struct Relay<T>(T);

/// A relay to `callback`, or what it is a relay to.
fn across(callback: &Callback) -> Callback {
    match callback.as_binder().as_local::<Relay<Callback>>() {
        Some(relay) => relay.0.clone(),
        None => BnCallback::new_binder(Relay(callback.clone())),
    }
}

impl ICallback for Relay<Callback> {
    fn apply(&self, value: i32) -> Result<i32> {
        self.0.apply(value)
    }
}

macro_rules! passed_on {
    ($(fn $name:ident($($parameter:ident: $type:ty),*) -> $result:ty;)+) => {
        $(fn $name(&self $(, $parameter: $type)*) -> Result<$result> {
            self.0.$name($($parameter),*)
        })+
    };
}

impl IConformance for Relay<Strong<dyn IConformance>> {
    fn call_back(&self, callback: &Callback, value: i32) -> Result<i32> {
        self.0.call_back(&across(callback), value)
    }

    fn call_back_from_thread(&self, callback: &Callback, value: i32) -> Result<i32> {
        self.0.call_back_from_thread(&across(callback), value)
    }

    fn post(&self, callback: &Callback, value: i32) -> Result<()> {
        self.0.post(&across(callback), value)
    }

    fn new_multiplier(&self, factor: i32) -> Result<Callback> {
        Ok(across(&self.0.new_multiplier(factor)?))
    }

    fn factor_of(&self, callback: &Callback) -> Result<i32> {
        self.0.factor_of(&across(callback))
    }

    passed_on! {
        fn pack(flag: bool, tiny: i8, letter: u16, number: i32, wide: i64, ratio: f32,
            precise: f64, text: &str) -> Scalars;
        fn echo_string(text: Option<&str>) -> Option<String>;
        fn echo_bytes(bytes: &[u8]) -> Vec<u8>;
        fn echo_ints(numbers: Option<&[i32]>) -> Option<Vec<i32>>;
        fn echo_list(texts: &[String]) -> Vec<String>;
        fn echo_arrays(arrays: &Arrays) -> Arrays;
        fn echo_scalars(scalars: Option<&Scalars>) -> Option<Scalars>;
        fn echo_binder(binder: Option<&Binder>) -> Option<Binder>;
        fn echo_binders(binders: &[Binder]) -> Vec<Binder>;
        fn echo_cargo(cargo: &Cargo) -> Cargo;
        fn fill(squares: &mut Vec<i32>, names: &mut Vec<String>, scalars: &mut Scalars) -> ();
        fn read_all(source: &ParcelFileDescriptor) -> String;
        fn pipe_of(text: &str) -> ParcelFileDescriptor;
        fn reverse(blob: &Blob) -> Blob;
        fn fail(code: i32, message: &str) -> ();
        fn calling_pid() -> i32;
        fn calling_uid() -> i32;
    }
}

impl IHolderAsync for Relay<AsyncClient<dyn IHolder>> {
    async fn hold(&self, on_entry: Option<&Callback>) -> Result<()> {
        self.0.hold(on_entry.map(across).as_ref()).await
    }

    async fn holding(&self) -> Result<i32> {
        self.0.holding().await
    }

    async fn move_to(&self, position: i32) -> Result<()> {
        self.0.move_to(position).await
    }

    async fn positions(&self) -> Result<Vec<i32>> {
        self.0.positions().await
    }

    async fn calling_uid(&self) -> Result<i32> {
        self.0.calling_uid().await
    }
}
