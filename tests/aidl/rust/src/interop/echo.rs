//! `IEcho` in Rust.

use ferrobinder::Result;
use ferrobinder::android::{
    Bundle, CharSequence, ComponentName, Message, PersistableBundle, Uri, Value,
};

use super::android::content::Intent;
use super::android::graphics::Rect;
use super::dev::ferrobinder::interop::{Envelope, IEcho, Ticket};
use super::track::Track;

pub(crate) struct Echo;

macro_rules! echo {
    (nullable $($method:ident: $type:ty),+) => {$(
        fn $method(&self, value: Option<&$type>) -> Result<Option<<$type as ToOwned>::Owned>> {
            Ok(value.map(ToOwned::to_owned))
        }
    )+};
    ($($method:ident: $type:ty),+) => {$(
        fn $method(&self, value: &$type) -> Result<<$type as ToOwned>::Owned> {
            Ok(value.to_owned())
        }
    )+};
}

impl IEcho for Echo {
    echo!(nullable bundle: Bundle, list: [Value], map: [(Value, Value)]);
    echo!(nullable intent: Intent, tickets: [Option<Ticket>]);
    echo!(persistable_bundle: PersistableBundle, component_name: ComponentName, uri: Uri);
    echo!(text: CharSequence, message: Message, ticket: Ticket, intents: [Intent], track: Track, envelope: Envelope);

    fn copy_rect(&self, from: &Rect, to: &mut Option<Rect>, after: i32) -> Result<i32> {
        *to = Some(from.clone());
        Ok(after)
    }

    fn swap(&self, first: &mut Bundle, second: &mut Bundle) -> Result<()> {
        std::mem::swap(first, second);
        Ok(())
    }

    fn list_keys(&self, map: &[(Value, Value)], keys: &mut Vec<Value>) -> Result<()> {
        keys.extend(map.iter().map(|(key, _)| key.clone()));
        Ok(())
    }
}
