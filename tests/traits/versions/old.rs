use std::collections::{BTreeMap, BTreeSet};

use ferrobinder::{Data, Exception};

#[ferrobinder::interface(package = "versions")]
pub trait Library {
    fn describe(&self, book: Book) -> String;

    fn newest(&self) -> Vec<Book>;

    fn borrow(&self) -> Result<(), LibraryError>;

    fn places(&self, known: BTreeSet<Place>) -> BTreeMap<Format, usize>;
}

#[derive(Debug, PartialEq, Data)]
pub struct Book {
    pub format: Format,
    pub place: Place,
    pub title: String,
}

#[derive(Debug, PartialEq, Eq, PartialOrd, Ord, Data)]
pub enum Format {
    Paper,
}

#[derive(Debug, PartialEq, Eq, PartialOrd, Ord, Data)]
pub enum Place {
    Shelf { row: u32 },
    Unknown,
}

#[derive(Debug, PartialEq, thiserror::Error, Exception)]
pub enum LibraryError {
    #[error("closed")]
    Closed,
}

#[derive(Debug)]
pub struct Service;

impl Library for Service {
    fn describe(&self, book: Book) -> String {
        format!("{book:?}")
    }

    fn newest(&self) -> Vec<Book> {
        vec![Book {
            format: Format::Paper,
            place: Place::Shelf { row: 1 },
            title: "Old".to_owned(),
        }]
    }

    fn places(&self, known: BTreeSet<Place>) -> BTreeMap<Format, usize> {
        [(Format::Paper, known.len())].into()
    }

    fn borrow(&self) -> Result<(), LibraryError> {
        Err(LibraryError::Closed)
    }
}
