use std::collections::{BTreeMap, BTreeSet};

use ferrobinder::{Data, Exception};

#[ferrobinder::interface(package = "versions")]
pub trait Library {
    fn describe(&self, book: Book) -> String;

    fn newest(&self) -> Vec<Book>;

    fn borrow(&self) -> Result<(), LibraryError>;

    fn places(&self, known: BTreeSet<Place>) -> BTreeMap<Format, usize>;

    fn count(&self) -> u32;
}

#[derive(Debug, PartialEq, Data)]
pub struct Book {
    pub format: Format,
    pub place: Place,
    pub title: String,
    #[data(default = 100)]
    pub pages: u32,
    pub author: Option<String>,
}

#[derive(Debug, PartialEq, Eq, PartialOrd, Ord, Data)]
pub enum Format {
    Paper,
    Audio,
    Braille,
}

#[derive(Debug, PartialEq, Eq, PartialOrd, Ord, Data)]
pub enum Place {
    Shelf {
        row: u32,
        #[data(default)]
        is_high: bool,
    },
    Unknown,
    Lent(String),
}

#[derive(Debug, PartialEq, thiserror::Error, Exception)]
pub enum LibraryError {
    #[error("closed")]
    Closed,
    #[error("you owe {cents} cents")]
    Fined { cents: u32 },
}

#[derive(Debug)]
pub struct Service;

impl Library for Service {
    fn describe(&self, book: Book) -> String {
        format!("{book:?}")
    }

    fn newest(&self) -> Vec<Book> {
        let book = |format, place| Book {
            format,
            place,
            title: "New".to_owned(),
            pages: 7,
            author: Some("Anon".to_owned()),
        };
        let (row, is_high) = (2, true);
        vec![
            book(Format::Audio, Place::Lent("out".to_owned())),
            book(Format::Paper, Place::Shelf { row, is_high }),
        ]
    }

    fn places(&self, known: BTreeSet<Place>) -> BTreeMap<Format, usize> {
        [(Format::Audio, 1), (Format::Braille, known.len())].into()
    }

    fn borrow(&self) -> Result<(), LibraryError> {
        Err(LibraryError::Fined { cents: 50 })
    }

    fn count(&self) -> u32 {
        2
    }
}
