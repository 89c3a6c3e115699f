//! A service with no .aidl file. The Gradle plugin gives Kotlin the trait and its types.

use std::sync::Mutex;

use ferrobinder::{Data, Exception, Stream};

/// Keeps notes for as long as the service runs.
#[ferrobinder::interface(package = "dev.ferrobinder.sample")]
pub(crate) trait Notes {
    /// Keeps a note, and returns it with its number.
    fn add(&self, text: &str) -> Result<Note, NotesError>;

    /// The notes so far, newest first.
    fn latest(&self, limit: Option<u32>) -> Stream<Note>;
}

#[derive(Clone, Data)]
pub(crate) struct Note {
    id: u32,
    text: String,
}

#[derive(Debug, thiserror::Error, Exception)]
pub(crate) enum NotesError {
    #[error("a note needs some text")]
    Empty,
    #[error("note {id} says that already")]
    Duplicate { id: u32 },
}

#[derive(Default)]
pub(crate) struct Notebook(Mutex<Vec<Note>>);

impl Notes for Notebook {
    fn add(&self, text: &str) -> Result<Note, NotesError> {
        if text.is_empty() {
            return Err(NotesError::Empty);
        }
        let mut notes = self.0.lock().unwrap();
        if let Some(same) = notes.iter().find(|note| note.text == text) {
            return Err(NotesError::Duplicate { id: same.id });
        }
        let (id, text) = (notes.len() as u32 + 1, text.to_owned());
        let note = Note { id, text };
        notes.push(note.clone());
        Ok(note)
    }

    fn latest(&self, limit: Option<u32>) -> Stream<Note> {
        let notes = self.0.lock().unwrap().clone();
        let count = limit.map_or(notes.len(), |limit| limit as usize);
        Stream::new(notes.into_iter().rev().take(count).map(Ok))
    }
}
