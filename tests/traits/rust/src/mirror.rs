//! The interfaces.

pub mod data;

use std::collections::HashMap;
use std::time::Duration;

use ferrobinder::{Stream, Strong, interface};

use self::data::*;

/// Returns what it is given.
#[interface(package = "dev.ferrobinder.traits")]
pub trait Mirror {
    fn everything(&self, value: &Everything) -> Everything;

    fn objects(&self, value: Objects) -> Objects;

    fn optional(&self, value: Option<u32>) -> Option<u32>;

    fn table(&self, value: HashMap<u16, Vec<String>>) -> HashMap<u16, Vec<String>>;

    fn duration(&self, value: Duration) -> Duration;

    fn wide(&self, value: u128) -> u128;

    fn kind(&self, value: Kind) -> Kind;

    fn fail(&self, error: Option<NotesError>) -> Result<()>;

    /// Fails for an empty query.
    async fn find(&self, query: &str, limit: Option<u32>) -> Result<Vec<Note>>;

    fn replay(&self, changes: Stream<Change>) -> Result<Stream<Change>>;

    #[oneway]
    fn tell(&self, listener: &Strong<ListenerClient>, change: Change);
}

#[interface(package = "dev.ferrobinder.traits")]
pub trait Listener {
    #[oneway]
    fn on_change(&self, change: &Change);
}

/// What only Rust does.
#[interface(package = "dev.ferrobinder.traits")]
pub trait Worker {
    fn sample(&self) -> Everything;

    /// Fails unless the value is the sample.
    fn expect_sample(&self, value: Everything) -> ferrobinder::Result<()>;

    /// A service that passes each call on, through a Rust client.
    fn relay(&self, mirror: Strong<MirrorClient>) -> Strong<MirrorClient>;

    /// What a Rust client sees when it has `mirror` fail.
    fn observe(&self, mirror: Strong<MirrorClient>) -> String;

    fn describe(
        &self,
        bytes: &[u8],
        notes: &[Note],
        name: Option<&str>,
        count: Option<&u16>,
    ) -> String;

    fn parse(&self, text: &str) -> Result<i32>;

    fn crash(&self) -> i32;

    fn ticks(&self, count: u32) -> Stream<Duration>;

    async fn hang(&self);

    fn hanging(&self) -> usize;

    fn count(&self, ticks: Stream<Duration>) -> usize;

    /// What comes back when `mirror` is given a stream of one change.
    fn replay_through(&self, mirror: Strong<MirrorClient>, change: Change) -> Vec<Change>;
}

#[interface(package = "dev.ferrobinder.traits")]
pub trait Vault {
    #[enforce_permission("android.permission.CAMERA")]
    fn look(&self) -> bool;

    #[enforce_permission("android.permission.CAMERA", "android.permission.RECORD_AUDIO")]
    fn record(&self) -> bool;
}
