//! A blob's file where there is no `memfd`: one that is deleted when its last holder closes it.

use std::fs::File;
use std::io;

pub(crate) fn create() -> io::Result<File> {
    tempfile::tempfile()
}

pub(crate) fn seal(_: &File) -> io::Result<()> {
    Ok(())
}

/// Only Linux has seals, so a reader always takes a copy.
pub(crate) fn is_sealed(_: &File) -> bool {
    false
}

#[cfg(test)]
mod tests {
    use std::io::Write;

    use super::*;
    use crate::{Blob, Parcel, ParcelFileDescriptor, Parcelable};

    #[test]
    fn every_reader_of_the_file_gets_all_of_its_bytes() {
        for len in [0, 1, 4097, 2 << 20] {
            let bytes: Vec<u8> = (0..=250).cycle().take(len).collect();
            let mut file = create().unwrap();
            file.write_all(&bytes).unwrap();
            seal(&file).unwrap();
            let file = ParcelFileDescriptor::new(file);
            assert!(!is_sealed(file.as_file()));

            let mut parcel = Parcel::new();
            parcel.write(&(len as i32)).unwrap();
            file.write_to_parcel(&mut parcel).unwrap();
            for mut reader in [parcel.reader(), parcel.reader()] {
                let blob = Blob::read_from_parcel(&mut reader).unwrap();
                assert!(blob.bytes().unwrap() == bytes, "{len} bytes differ");
            }
        }
    }
}
