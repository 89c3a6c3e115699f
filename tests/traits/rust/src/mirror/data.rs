//! Every type that can cross.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};
use std::num::ParseIntError;
use std::time::{Duration, SystemTime};

use ferrobinder::android::{
    Bundle, CharSequence, ComponentName, Message, Messenger, PersistableBundle, ResultReceiver, Uri,
};
use ferrobinder::{Binder, Blob, Data, Exception, ParcelFileDescriptor, Strong};

use crate::mirror::ListenerClient;
use crate::shapes::{Corner, IRuler, Point};

pub type NoteId = u64;
pub type Result<T, E = NotesError> = std::result::Result<T, E>;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Data)]
pub enum Kind {
    #[default]
    Text,
    /// Has a value of its own.
    VoiceMemo = 10,
    Sketch,
}

/// A note, of some [`Kind`]. A comment may hold `/* this */`, \u and @hide.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Data)]
pub struct Note {
    pub id: NoteId,
    /// What a list shows.
    pub title: String,
    #[data(default)]
    pub kind: Kind,
}

#[derive(Clone, Debug, PartialEq, Data)]
pub enum Change {
    Cleared,
    Note(Note),
    Moved { from: u32, to: u32 },
    Scribbled(Vec<u8>, Option<i16>),
}

#[derive(Clone, Debug, PartialEq, Data)]
pub struct Tree {
    pub children: Vec<Self>,
    pub next: Option<Box<Tree>>,
}

#[derive(Clone, Debug, PartialEq, Data)]
pub struct Numbers {
    pub flag: bool,
    pub tiny: i8,
    pub tiny_unsigned: u8,
    pub small: i16,
    pub small_unsigned: u16,
    pub medium: i32,
    pub medium_unsigned: u32,
    pub large: i64,
    pub large_unsigned: u64,
    pub offset: isize,
    pub size: usize,
    pub huge: i128,
    pub huge_unsigned: u128,
    pub single: f32,
    pub precise: f64,
}

#[derive(Clone, Debug, PartialEq, Data)]
pub struct Everything {
    pub numbers: Numbers,
    pub text: String,
    pub wait: Duration,
    pub time: SystemTime,
    pub bytes: Vec<u8>,
    pub digest: [u8; 3],
    pub ints: Vec<i32>,
    pub flags: Vec<bool>,
    pub ports: Vec<u16>,
    pub grid: Vec<Vec<i64>>,
    pub gaps: Vec<Option<i32>>,
    pub some_int: Option<i32>,
    pub no_int: Option<i32>,
    pub some_kind: Option<Kind>,
    pub some_texts: Option<Vec<String>>,
    pub no_note: Option<Note>,
    pub patch: Option<Option<String>>,
    pub by_id: HashMap<u32, Note>,
    pub by_kind: BTreeMap<Kind, Option<Duration>>,
    pub by_note: HashMap<Note, BTreeSet<i8>>,
    pub tags: HashSet<String>,
    pub octets: BTreeSet<u8>,
    pub changes: Vec<Change>,
    pub tree: Tree,
    pub point: Point,
    pub corners: Vec<Corner>,
    pub some_corner: Option<Corner>,
}

/// What only the framework can write.
#[derive(Debug, Data)]
pub struct Objects {
    pub binder: Binder,
    pub listeners: Vec<Strong<ListenerClient>>,
    pub ruler: Option<Strong<dyn IRuler>>,
    pub files: BTreeMap<i32, ParcelFileDescriptor>,
    pub blob: Blob,
    pub bundle: Bundle,
    pub uri: Uri,
    pub component: ComponentName,
    pub label: CharSequence,
    pub persistable: Option<PersistableBundle>,
    pub messenger: Option<Messenger>,
    pub message: Option<Message>,
    pub receiver: Option<ResultReceiver>,
}

#[derive(Debug, thiserror::Error, Exception)]
pub enum NotesError {
    #[error("there is no such note")]
    Missing,
    #[error("locked for {retry_after:?}")]
    Locked { retry_after: Duration },
    #[error("refused: {message}")]
    Refused { message: String, cause: u32 },
    #[error("cannot store it")]
    Io(#[from] std::io::Error),
    #[error(transparent)]
    NotANumber(#[from] ParseIntError),
    #[error("no room")]
    Quota(#[from] QuotaError),
}

#[derive(Debug, PartialEq, thiserror::Error, Exception)]
pub enum QuotaError {
    #[error("{0} too many")]
    Over(u32),
}
