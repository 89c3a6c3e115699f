//! Source files as text, and positions in them.

mod decode;

use std::fs::File;
use std::io::{self, Read};
use std::ops::Range;
use std::path::{Path, PathBuf};

const MAX_FILE_BYTES: u64 = 16 << 20;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct FileId(usize);

/// A range of bytes in a file's decoded text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Span {
    pub(crate) file: FileId,
    start: u32,
    end: u32,
}

impl Span {
    pub(crate) fn new(file: FileId, range: Range<usize>) -> Self {
        // The size limit on files keeps every offset within 32 bits.
        Self {
            file,
            start: range.start as u32,
            end: range.end as u32,
        }
    }

    pub(crate) fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    /// From the start of this span to the end of `last`.
    pub(crate) fn to(self, last: Self) -> Self {
        Self {
            end: last.end,
            ..self
        }
    }

    /// The empty span just after this one.
    pub(crate) fn after(self) -> Self {
        Self {
            start: self.end,
            ..self
        }
    }
}

pub(crate) struct SourceFile {
    pub(crate) path: PathBuf,
    /// Every line ends in `\n`, whatever the file used.
    pub(crate) text: String,
    /// The file is not Unicode, so its characters beyond ASCII may be wrong.
    pub(crate) encoding_is_guessed: bool,
}

impl SourceFile {
    /// The line around `offset`, without its end.
    pub(crate) fn line_at(&self, offset: usize) -> Range<usize> {
        let (before, after) = self.text.split_at(offset);
        before.rfind('\n').map_or(0, |end| end + 1)
            ..offset + after.find('\n').unwrap_or(after.len())
    }
}

#[derive(Default)]
pub(crate) struct Sources {
    files: Vec<SourceFile>,
}

impl Sources {
    pub(crate) fn read(&mut self, path: &Path) -> io::Result<FileId> {
        let mut bytes = Vec::new();
        File::open(path)?
            .take(MAX_FILE_BYTES + 1)
            .read_to_end(&mut bytes)?;
        if bytes.len() as u64 > MAX_FILE_BYTES {
            return Err(io::Error::other(
                "the file is larger than the limit of 16 MiB",
            ));
        }
        Ok(self.add(path, &bytes))
    }

    pub(crate) fn add(&mut self, path: impl Into<PathBuf>, bytes: &[u8]) -> FileId {
        let (text, encoding_is_guessed) = decode::decode(bytes);
        self.files.push(SourceFile {
            path: path.into(),
            text,
            encoding_is_guessed,
        });
        FileId(self.files.len() - 1)
    }

    pub(crate) fn file(&self, id: FileId) -> &SourceFile {
        &self.files[id.0]
    }
}
