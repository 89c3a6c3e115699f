//! Bytes in shared memory, for payloads that are too large for a transaction.

use std::fmt;
use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::ops::Deref;
use std::sync::Arc;

use memmap2::{Mmap, MmapOptions};
use once_cell::sync::OnceCell;

use crate::android::NamedParcelable;
use crate::parcel::jvm::{self, Jvm};
use crate::platform::{blob_file, read_from_start};
use crate::{Parcel, ParcelError, ParcelFileDescriptor, ParcelReader, Parcelable, Result, Status};

/// Up to 2 GiB of bytes that never change, and travel as one file descriptor.
///
/// It is `dev.ferrobinder.Blob` in AIDL and in Java. Clones share the memory, and only they are
/// equal.
///
/// ```
/// let blob = ferrobinder::Blob::copy_of(&vec![7; 2 << 20])?;
/// assert_eq!(blob.len(), 2 << 20);
/// assert!(blob.bytes()?.iter().all(|&byte| byte == 7));
/// # Ok::<(), ferrobinder::Status>(())
/// ```
#[derive(Clone)]
pub struct Blob(Arc<Shared>);

type Contents = Box<dyn Deref<Target = [u8]> + Send + Sync>;

struct Shared {
    len: usize,
    file: ParcelFileDescriptor,
    contents: OnceCell<Contents>,
}

impl Blob {
    /// Copies `bytes` into new shared memory, and seals it. On macOS and Windows, a temporary file
    /// takes its place.
    ///
    /// # Errors
    /// If there are 2 GiB or more, or the system has no memory or descriptor left.
    pub fn copy_of(bytes: &[u8]) -> Result<Self> {
        let len = bytes.len();
        if i32::try_from(len).is_err() {
            let message = format!("a blob holds less than 2 GiB, not {len} bytes");
            return Err(Status::illegal_argument(message));
        }
        let file = match jvm::installed() {
            // Before Android 11, an app may be killed for calling `memfd_create`.
            Some(jvm) => jvm.share(bytes).map(File::from),
            None => sealed_file(|mut file| Ok(file.write_all(bytes)?)).map(|(file, ())| file),
        };
        let file = file.map_err(|status| status.within(format_args!("a blob of {len} bytes")))?;
        Ok(Self::new(len, ParcelFileDescriptor::new(file)))
    }

    /// Has `filler` write straight into new shared memory, and seals it. The bytes never need to
    /// be in one slice, except in an app before API 30. Small writes are buffered.
    ///
    /// ```
    /// let blob = ferrobinder::Blob::filled_by(|out| {
    ///     for row in 0..3 {
    ///         writeln!(out, "row {row}")?;
    ///     }
    ///     Ok(())
    /// })?;
    /// assert_eq!(blob.bytes()?, b"row 0\nrow 1\nrow 2\n");
    /// # Ok::<(), ferrobinder::Status>(())
    /// ```
    ///
    /// # Errors
    /// The filler's own, unchanged, or if the system has no memory or descriptor left. A write
    /// that would make 2 GiB fails.
    pub fn filled_by(filler: impl FnOnce(&mut dyn Write) -> Result<()>) -> Result<Self> {
        if !jvm::installed().map_or(Ok(true), may_create_file)? {
            let mut bytes = Vec::new();
            fill(&mut bytes, filler)?;
            return Self::copy_of(&bytes);
        }
        // Writing is faster than a mapping, whose pages the kernel would first clear and map.
        let (file, len) = sealed_file(|file| fill(BufWriter::new(file), filler))?;
        Ok(Self::new(len, ParcelFileDescriptor::new(file)))
    }

    fn new(len: usize, file: ParcelFileDescriptor) -> Self {
        let contents = OnceCell::new();
        Self(Arc::new(Shared {
            len,
            file,
            contents,
        }))
    }

    /// The number of bytes. The sender chooses it, so check a stranger's before calling
    /// [`bytes`](Self::bytes).
    pub fn len(&self) -> usize {
        self.0.len
    }

    /// Whether there are no bytes.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The bytes. The first call maps them, or copies them if the sender could still change them.
    ///
    /// # Errors
    /// If the descriptor cannot be read, or holds fewer bytes than the sender said.
    pub fn bytes(&self) -> Result<&[u8]> {
        let (file, len) = (self.0.file.as_file(), self.len());
        let load = || -> io::Result<Contents> {
            Ok(match map_if_sealed(file, len)? {
                Some(mapping) => Box::new(mapping),
                None => Box::new(copy(file, len)?),
            })
        };
        match self.0.contents.get_or_try_init(load) {
            Ok(contents) => Ok(contents),
            Err(error) => {
                let message = format!("cannot read a blob of {len} bytes: {error}");
                Err(Status::new(ParcelError::BadValue, message))
            }
        }
    }
}

/// Java knows the API level, and makes a sealed file only where an app may call `memfd_create`.
fn may_create_file(jvm: &'static dyn Jvm) -> Result<bool> {
    static ANSWER: OnceCell<bool> = OnceCell::new();
    let ask = || Ok(blob_file::is_sealed(&jvm.share(&[0])?.into()));
    ANSWER.get_or_try_init(ask).copied()
}

fn sealed_file<T>(write: impl FnOnce(&File) -> Result<T>) -> Result<(File, T)> {
    let file = blob_file::create()?;
    let outcome = write(&file)?;
    blob_file::seal(&file)?;
    Ok((file, outcome))
}

/// Returns how many bytes were written.
fn fill(target: impl Write, filler: impl FnOnce(&mut dyn Write) -> Result<()>) -> Result<usize> {
    let mut out = Limited { target, len: 0 };
    filler(&mut out)?;
    out.flush()?;
    Ok(out.len)
}

/// Takes no more than the size on the wire can say.
struct Limited<W> {
    target: W,
    len: usize,
}

impl<W: Write> Write for Limited<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if i32::try_from(self.len + bytes.len()).is_err() {
            let message = "a blob holds less than 2 GiB";
            return Err(io::Error::new(io::ErrorKind::FileTooLarge, message));
        }
        let count = self.target.write(bytes)?;
        self.len += count;
        Ok(count)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.target.flush()
    }
}

#[expect(unsafe_code, reason = "only seals make a mapping safe")]
fn map_if_sealed(file: &File, len: usize) -> io::Result<Option<Mmap>> {
    if !blob_file::is_sealed(file) {
        return Ok(None);
    }
    check_length(file, len)?;
    // Private, since Linux before 6.7 refuses a shared mapping of a sealed file.
    // SAFETY: the file has these bytes, and no process can write them or take them away.
    unsafe { MmapOptions::new().len(len).map_copy_read_only(file) }.map(Some)
}

fn copy(file: &File, len: usize) -> io::Result<Vec<u8>> {
    check_length(file, len)?;
    let mut bytes = Vec::new();
    bytes.try_reserve_exact(len)?;
    bytes.resize(len, 0);
    read_from_start(file, &mut bytes)?;
    Ok(bytes)
}

/// Ashmem is a device, which does not tell its size this way.
fn check_length(file: &File, len: usize) -> io::Result<()> {
    match file.metadata()? {
        found if found.is_file() && found.len() < len as u64 => {
            Err(io::Error::other(format!("its file has {}", found.len())))
        }
        _ => Ok(()),
    }
}

impl Parcelable for Blob {
    fn write_to_parcel(&self, parcel: &mut Parcel) -> Result<()> {
        parcel.write(&(self.len() as i32))?;
        self.0.file.write_to_parcel(parcel)
    }

    fn read_from_parcel(reader: &mut ParcelReader<'_>) -> Result<Self> {
        let len: i32 = reader.read()?;
        let len = usize::try_from(len)
            .map_err(|_| Status::new(ParcelError::BadLength, format!("a blob of {len} bytes")))?;
        ParcelFileDescriptor::read_from_parcel(reader).map(|file| Self::new(len, file))
    }
}

impl NamedParcelable for Blob {
    const CLASS: &'static str = "dev.ferrobinder.Blob";
}

impl PartialEq for Blob {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl Eq for Blob {}

impl fmt::Debug for Blob {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Blob({} bytes)", self.len())
    }
}
