//! An async client, beside one that only moves a blocking call to another thread.

use ferrobinder::asynchronous::{AsyncClient, DefaultRuntime};
use ferrobinder::{Result, Strong};

use crate::dev::ferrobinder::bench::{BpBench, IBench, IBenchAsync};
use crate::{check, services};

pub(crate) fn add_repeatedly(count: i32, only_moves: bool) -> Result<()> {
    let service: Strong<dyn IBench> = services::service();
    let proxy = BpBench::new(service.as_binder().clone());
    let client = AsyncClient::new(service, DefaultRuntime);
    let runtime = DefaultRuntime::handle()?;
    runtime.block_on(async {
        for number in 0..count {
            let sum = if only_moves {
                let proxy = proxy.clone();
                let call = runtime.spawn_blocking(move || proxy.add(number, 1));
                call.await.expect("the call does not panic")
            } else {
                client.add(number, 1).await
            };
            check(sum? == number + 1)?;
        }
        Ok(())
    })
}
