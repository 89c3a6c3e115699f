//! The services.

use std::collections::HashMap;
use std::sync::Arc;
use std::time::Duration;

use ferrobinder::asynchronous::DefaultRuntime;
use ferrobinder::{Status, Stream, Strong};

use crate::mirror::data::{Change, Everything, Kind, Note, NotesError, Objects, Result};
use crate::mirror::{BnMirror, ListenerClient, Mirror, MirrorClient, Vault, Worker};
use crate::sample;

#[derive(Debug)]
pub struct Echo;

impl Mirror for Echo {
    fn everything(&self, value: &Everything) -> Everything {
        value.clone()
    }

    fn objects(&self, value: Objects) -> Objects {
        value
    }

    fn optional(&self, value: Option<u32>) -> Option<u32> {
        value
    }

    fn table(&self, value: HashMap<u16, Vec<String>>) -> HashMap<u16, Vec<String>> {
        value
    }

    fn duration(&self, value: Duration) -> Duration {
        value
    }

    fn wide(&self, value: u128) -> u128 {
        value
    }

    fn kind(&self, value: Kind) -> Kind {
        value
    }

    fn fail(&self, error: Option<NotesError>) -> Result<()> {
        error.map_or(Ok(()), Err)
    }

    async fn find(&self, query: &str, limit: Option<u32>) -> Result<Vec<Note>> {
        if query.is_empty() {
            return Err(NotesError::Locked {
                retry_after: Duration::from_secs(2),
            });
        }
        let note = |id| Note {
            id,
            title: query.to_owned(),
            kind: Kind::Text,
        };
        Ok((0..limit.unwrap_or(1).into()).map(note).collect())
    }

    fn replay(&self, changes: Stream<Change>) -> Result<Stream<Change>> {
        Ok(Stream::new(changes.items()))
    }

    fn tell(&self, listener: &Strong<ListenerClient>, change: Change) {
        listener.on_change(&change).unwrap();
    }
}

impl Vault for Echo {
    fn look(&self) -> bool {
        true
    }

    fn record(&self) -> bool {
        true
    }
}

/// A failure to call its peer is a panic, and so fails its own caller.
struct Relay(Strong<MirrorClient>);

impl Mirror for Relay {
    fn everything(&self, value: &Everything) -> Everything {
        self.0.everything(value).unwrap()
    }

    fn objects(&self, value: Objects) -> Objects {
        self.0.objects(value).unwrap()
    }

    fn optional(&self, value: Option<u32>) -> Option<u32> {
        self.0.optional(value).unwrap()
    }

    fn table(&self, value: HashMap<u16, Vec<String>>) -> HashMap<u16, Vec<String>> {
        self.0.table(value).unwrap()
    }

    fn duration(&self, value: Duration) -> Duration {
        self.0.duration(value).unwrap()
    }

    fn wide(&self, value: u128) -> u128 {
        self.0.wide(value).unwrap()
    }

    fn kind(&self, value: Kind) -> Kind {
        self.0.kind(value).unwrap()
    }

    fn fail(&self, error: Option<NotesError>) -> Result<()> {
        self.0.fail(error).unwrap()
    }

    async fn find(&self, query: &str, limit: Option<u32>) -> Result<Vec<Note>> {
        self.0.find(query, limit).unwrap()
    }

    fn replay(&self, changes: Stream<Change>) -> Result<Stream<Change>> {
        Ok(Stream::new(self.0.replay(changes).unwrap()?.items()))
    }

    fn tell(&self, listener: &Strong<ListenerClient>, change: Change) {
        self.0.tell(listener, change).unwrap();
    }
}

/// Each call of `hang` holds a clone.
#[derive(Debug, Default)]
pub struct Work(Arc<()>);

impl Worker for Work {
    fn sample(&self) -> Everything {
        sample::everything()
    }

    fn expect_sample(&self, value: Everything) -> ferrobinder::Result<()> {
        match value == sample::everything() {
            true => Ok(()),
            false => Err(Status::illegal_argument(format!("Rust has read {value:?}"))),
        }
    }

    fn relay(&self, mirror: Strong<MirrorClient>) -> Strong<MirrorClient> {
        BnMirror::new_binder(Relay(mirror), DefaultRuntime)
    }

    fn observe(&self, mirror: Strong<MirrorClient>) -> String {
        match mirror.fail(None) {
            Ok(outcome) => format!("{outcome:?}"),
            Err(status) => format!("no answer: {status}"),
        }
    }

    fn describe(
        &self,
        bytes: &[u8],
        notes: &[Note],
        name: Option<&str>,
        count: Option<&u16>,
    ) -> String {
        let titles = Vec::from_iter(notes.iter().map(|note| &note.title));
        format!("{bytes:?} {titles:?} {name:?} {count:?}")
    }

    fn parse(&self, text: &str) -> Result<i32> {
        Ok(text.parse()?)
    }

    fn crash(&self) -> i32 {
        panic!("out of tea")
    }

    fn ticks(&self, count: u32) -> Stream<Duration> {
        Stream::new((0..count).map(|tick| Ok(Duration::from_millis(tick.into()))))
    }

    async fn hang(&self) {
        let _held = Arc::clone(&self.0);
        std::future::pending().await
    }

    fn count(&self, ticks: Stream<Duration>) -> usize {
        ticks.items().count()
    }

    fn replay_through(&self, mirror: Strong<MirrorClient>, change: Change) -> Vec<Change> {
        let replayed = mirror.replay(Stream::new([Ok(change)])).unwrap().unwrap();
        replayed.items().map(Result::unwrap).collect()
    }

    fn hanging(&self) -> usize {
        Arc::strong_count(&self.0) - 1
    }
}
