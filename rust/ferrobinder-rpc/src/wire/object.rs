//! Binders and descriptors within a parcel.

use std::io;

use ferrobinder::__transport::{RPC_BINDER_WORDS, stability_level, stability_of_level};
use ferrobinder::Stability;

use super::{Node, Version, WORD, violation};

const NULL: u32 = 0;
const BINDER: u32 = 1;
const DESCRIPTOR: u32 = 2;

/// The tag, and no stability.
pub(crate) const NULL_BINDER: [u32; 2] = [NULL, 0];
pub(crate) const DESCRIPTOR_WORDS: usize = 2;
/// What Linux passes in one message.
pub(crate) const MAX_DESCRIPTORS: usize = 253;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Flat {
    Binder(Node, Stability),
    /// An index into the descriptors that came with the message.
    Descriptor(usize),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Listed {
    pub(crate) word: usize,
    pub(crate) flat: Flat,
}

impl Flat {
    /// Writes it at the start of `place`.
    pub(crate) fn encode(self, place: &mut [u32]) {
        let mut put = |words: &[u32]| place[..words.len()].copy_from_slice(words);
        match self {
            Self::Binder(Node([options, number]), stability) => {
                // libbinder refuses a binder with none, and marks its own so outside the vendor's.
                let declared = match stability {
                    Stability::Local => Stability::System,
                    declared => declared,
                };
                put(&[BINDER, options, number, stability_level(declared)]);
            }
            Self::Descriptor(index) => put(&[DESCRIPTOR, index as u32]),
        }
    }
}

pub(crate) fn binder_in(words: &[u32; RPC_BINDER_WORDS]) -> Option<(Node, Stability)> {
    let &[BINDER, options, number, level] = words else {
        return None;
    };
    Some((Node([options, number]), stability_of_level(level)?))
}

pub(crate) fn count_descriptors(listed: &[Listed]) -> usize {
    let is_descriptor = |entry: &&Listed| matches!(entry.flat, Flat::Descriptor(_));
    listed.iter().filter(is_descriptor).count()
}

/// Reads the objects at the byte offsets in `places`, and zeroes their words. They come in order,
/// and lie apart.
pub(crate) fn take_listed(
    data: &mut [u32],
    places: &[u32],
    version: Version,
) -> io::Result<Vec<Listed>> {
    let (mut listed, mut end) = (Vec::new(), 0);
    for &place in places {
        let bad = || violation(format!("it listed offset {place}, where no object is"));
        let word = place as usize / WORD;
        if word < end || !(place as usize).is_multiple_of(WORD) {
            return Err(bad());
        }
        let (flat, size) = match data.get(word..).ok_or_else(bad)? {
            [DESCRIPTOR, index, ..] => (Flat::Descriptor(*index as usize), DESCRIPTOR_WORDS),
            words if version.lists_binders() => {
                let (node, stability) = words.first_chunk().and_then(binder_in).ok_or_else(bad)?;
                (Flat::Binder(node, stability), RPC_BINDER_WORDS)
            }
            _ => return Err(bad()),
        };
        end = word + size;
        data[word..end].fill(0);
        listed.push(Listed { word, flat });
    }
    let count = count_descriptors(&listed);
    let is_beyond = |entry: &Listed| matches!(entry.flat, Flat::Descriptor(at) if at >= count);
    if count > MAX_DESCRIPTORS || listed.iter().any(is_beyond) {
        return Err(violation("it listed a descriptor that it cannot have sent"));
    }
    Ok(listed)
}
