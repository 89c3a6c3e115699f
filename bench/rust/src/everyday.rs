//! The service for calls with objects. `EverydayStub.java` does the same work.

use ferrobinder::android::{Bundle, FromValue};
use ferrobinder::{ParcelFileDescriptor, Result, Status, Strong};

use crate::android::content::Intent;
use crate::dev::ferrobinder::bench::{IEveryday, IListener, Item};

pub(crate) struct Everyday;

impl IEveryday for Everyday {
    fn drop_listener(&self, _: &Strong<dyn IListener>) -> Result<()> {
        Ok(())
    }

    fn call_listener(&self, listener: &Strong<dyn IListener>, event: i32) -> Result<()> {
        listener.on_event(event)
    }

    /// The stub owns the descriptor, and closes it after this.
    fn close_descriptor(&self, _: &ParcelFileDescriptor) -> Result<()> {
        Ok(())
    }

    fn sum_entries(&self, entries: &Bundle) -> Result<Bundle> {
        let sum = i64::from(entry::<i32>(entries, "count")?)
            + entry::<i64>(entries, "time")?
            + i64::from(entry::<bool>(entries, "enabled")?)
            + entry::<f64>(entries, "scale")? as i64
            + entry::<String>(entries, "title")?.len() as i64;
        let mut result = Bundle::new();
        result.insert("sum", sum)?;
        Ok(result)
    }

    fn echo_intent(&self, intent: &Intent) -> Result<Intent> {
        Ok(intent.clone())
    }

    fn echo_items(&self, items: &[Item]) -> Result<Vec<Item>> {
        Ok(items.to_vec())
    }
}

fn entry<T: FromValue>(entries: &Bundle, key: &str) -> Result<T> {
    let missing = || Status::illegal_argument(format!("there is no `{key}`"));
    entries.get(key)?.ok_or_else(missing)
}
