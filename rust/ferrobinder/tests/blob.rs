//! A blob cannot change under its reader, whatever the sender passes off as one.

use std::fs::File;
use std::io::Write;

use ferrobinder::__generated::OwnedFd;
use ferrobinder::android::Bundle;
use ferrobinder::{Blob, Parcel, ParcelError, ParcelFileDescriptor, Parcelable, Result, Status};

fn forge(len: i32, file: impl Into<OwnedFd>) -> Result<Blob> {
    let mut parcel = Parcel::new();
    parcel.write(&len)?;
    ParcelFileDescriptor::new(file).write_to_parcel(&mut parcel)?;
    Blob::read_from_parcel(&mut parcel.reader())
}

fn file_of(blob: &Blob) -> File {
    let mut parcel = Parcel::new();
    blob.write_to_parcel(&mut parcel).unwrap();
    let mut reader = parcel.reader();
    reader.read::<i32>().unwrap();
    let file = ParcelFileDescriptor::read_from_parcel(&mut reader).unwrap();
    file.as_file().try_clone().unwrap()
}

fn unsealed(bytes: &[u8]) -> File {
    let mut file = tempfile::tempfile().unwrap();
    file.write_all(bytes).unwrap();
    file
}

#[test]
fn bytes_survive_a_parcel_and_a_bundle() {
    for len in [0, 1, 4097] {
        let bytes: Vec<u8> = (0..=u8::MAX).cycle().take(len).collect();
        let mut bundle = Bundle::new();
        bundle.insert("it", Blob::copy_of(&bytes).unwrap()).unwrap();
        let mut parcel = Parcel::new();
        parcel.write(&bundle).unwrap();
        let bundle: Bundle = parcel.reader().read().unwrap();
        let blob: Blob = bundle.get("it").unwrap().unwrap();
        assert_eq!((blob.len(), blob.bytes().unwrap()), (len, &bytes[..]));
    }
}

#[test]
fn filled_blob_holds_writes_of_every_size_in_order() {
    let bytes: Vec<u8> = (0..=250).cycle().take(100_001).collect();
    for piece in [1, 1000, 8192, 100_000] {
        let mut pieces = bytes.chunks(piece);
        let blob = Blob::filled_by(|out| Ok(pieces.try_for_each(|it| out.write_all(it))?)).unwrap();
        assert!(blob.bytes().unwrap() == bytes, "pieces of {piece} differ");
    }
    assert_eq!(Blob::filled_by(|_| Ok(())).unwrap().bytes().unwrap(), b"");
}

#[test]
fn error_of_a_filler_is_returned_unchanged() {
    let status = Blob::filled_by(|_| Err(Status::security("not yours"))).unwrap_err();
    assert_eq!(status.kind(), Status::security("").kind());
    assert_eq!(status.message(), "not yours");
}

#[test]
fn write_that_would_make_2_gib_is_refused() {
    // These pages are never touched.
    let rest = vec![0; i32::MAX as usize];
    let filled = Blob::filled_by(|out| {
        out.write_all(b"x")?;
        Ok(out.write_all(&rest)?)
    });
    assert_eq!(
        filled.unwrap_err().message(),
        "a blob holds less than 2 GiB"
    );
}

#[test]
fn unsealed_file_is_copied_so_that_its_sender_cannot_change_it() {
    let file = unsealed(b"before");
    let blob = forge(6, file.try_clone().unwrap()).unwrap();
    let bytes = blob.bytes().unwrap();
    file.set_len(0).unwrap();
    assert_eq!(bytes, b"before");
}

#[test]
fn length_beyond_the_file_is_an_error_with_both_sizes() {
    for file in [file_of(&Blob::copy_of(b"abc").unwrap()), unsealed(b"abc")] {
        let status = forge(i32::MAX, file).unwrap().bytes().unwrap_err();
        let expected = "cannot read a blob of 2147483647 bytes: its file has 3";
        assert_eq!(status.message(), expected);
    }
}

#[test]
fn pipe_is_refused_without_waiting_for_it() {
    let (reader, _writer) = std::io::pipe().unwrap();
    assert!(forge(1, reader).unwrap().bytes().is_err());
}

#[test]
fn negative_length_is_refused() {
    let status = forge(-1, unsealed(b"")).unwrap_err();
    assert_eq!(status.kind(), ParcelError::BadLength.into());
}

#[cfg(any(target_os = "android", target_os = "linux"))]
mod seals {
    use std::os::unix::fs::FileExt;
    use std::panic::{AssertUnwindSafe, catch_unwind};

    use nix::sys::memfd::{MFdFlags, memfd_create};

    use super::*;

    fn is_mapped_memory(bytes: &[u8]) -> bool {
        let start = format!("{:x}-", bytes.as_ptr().addr());
        let maps = std::fs::read_to_string("/proc/self/maps").unwrap();
        (maps.lines()).any(|line| line.starts_with(&start) && line.contains("memfd:"))
    }

    #[test]
    fn sealed_blob_is_mapped_and_nobody_can_change_it() {
        let filled = Blob::filled_by(|out| Ok(out.write_all(b"sealed")?));
        for blob in [Blob::copy_of(b"sealed").unwrap(), filled.unwrap()] {
            let file = file_of(&blob);
            assert!(file.write_at(b"x", 0).is_err());
            assert!(file.set_len(0).is_err());
            assert!(is_mapped_memory(blob.bytes().unwrap()));
        }
    }

    #[test]
    fn filler_writes_to_shared_memory_that_is_freed_if_it_fails_or_panics() {
        // No other test has a file of this size.
        const LEN: usize = 123_457;
        let is_open = || {
            let descriptors = std::fs::read_dir("/proc/self/fd").unwrap().flatten();
            let mut files = descriptors.flat_map(|entry| std::fs::metadata(entry.path()));
            files.any(|file| file.len() == LEN as u64)
        };
        let endings: [fn() -> Result<()>; 2] =
            [|| Err(Status::illegal_state("failed")), || panic!("failed")];
        for end in endings {
            let mut was_open = false;
            let outcome = catch_unwind(AssertUnwindSafe(|| {
                Blob::filled_by(|out| {
                    out.write_all(&[1; LEN])?;
                    was_open = is_open();
                    end()
                })
            }));
            assert!(!matches!(outcome, Ok(Ok(_))));
            assert!(was_open && !is_open());
        }
    }

    #[test]
    fn shared_memory_without_seals_is_not_mapped() {
        let mut file = File::from(memfd_create(c"unsealed", MFdFlags::MFD_ALLOW_SEALING).unwrap());
        file.write_all(b"before").unwrap();
        let blob = forge(6, file.try_clone().unwrap()).unwrap();
        let bytes = blob.bytes().unwrap();
        assert!(!is_mapped_memory(bytes));
        file.set_len(0).unwrap();
        assert_eq!(bytes, b"before");
    }
}
