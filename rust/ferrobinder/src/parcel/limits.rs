//! What reading one parcel may cost, whatever it claims. `docs/reliability.md` states these.

use super::{ParcelReader, WORD};
use crate::binder::stack::has_stack_for_level;
use crate::{ParcelError, Result, Status};

/// How deeply parcelables and containers may nest.
const MAX_DEPTH: u32 = 50;
/// A level of a type with large fields takes more stack than [`MAX_DEPTH`] allows for.
const MAX_STACK_BYTES: usize = 160 << 10;
/// Types nest this deeply without any recursion, and then their size is not the sender's choice.
const UNMEASURED_DEPTH: u32 = 4;

/// A null is four bytes on the wire, and as large as its type in memory.
const MEMORY_MULTIPLE: usize = 32;
const MEMORY_FLOOR: usize = 1 << 20;

/// The entries in a node of the standard `BTreeMap`. All nodes but one are about half full.
const MAP_NODE_ENTRIES: usize = 11;

/// What a reader has used so far.
#[derive(Clone, Copy)]
pub(crate) struct Limits {
    depth: u32,
    /// Where the stack was at the outermost level.
    stack_start: usize,
    memory_left: usize,
}

impl Limits {
    #[inline]
    pub(super) fn for_parcel(bytes: usize) -> Self {
        Self {
            depth: 0,
            stack_start: 0,
            memory_left: (bytes.saturating_mul(MEMORY_MULTIPLE)).saturating_add(MEMORY_FLOOR),
        }
    }

    #[inline]
    fn descend(&mut self) -> Result<()> {
        let marker = 0_u8;
        let stack = (&raw const marker).addr();
        match self.depth {
            0 => self.stack_start = stack,
            MAX_DEPTH => return Err(too_deep()),
            UNMEASURED_DEPTH.. if stack.abs_diff(self.stack_start) > MAX_STACK_BYTES => {
                return Err(too_much_stack(self.depth));
            }
            UNMEASURED_DEPTH.. if !has_stack_for_level() => return Err(out_of_stack(self.depth)),
            _ => {}
        }
        self.depth += 1;
        Ok(())
    }
}

impl ParcelReader<'_> {
    /// Runs `read` one level of nesting deeper.
    #[inline]
    pub(crate) fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        self.limits.descend()?;
        let value = read(self);
        self.limits.depth -= 1;
        value
    }

    /// Comes before allocating `bytes` that the parcel's own size does not bound.
    #[inline]
    pub(crate) fn charge(&mut self, bytes: usize) -> Result<()> {
        let left = &mut self.limits.memory_left;
        *left = (left.checked_sub(bytes)).ok_or_else(|| too_much_memory(bytes))?;
        Ok(())
    }

    /// Comes before allocating an array whose `count` elements take at least a word each.
    #[inline]
    pub(crate) fn charge_elements<T>(&mut self, count: usize) -> Result<()> {
        if count > self.remaining_words() {
            return Err(too_many(count, self.remaining_words() * WORD));
        }
        self.charge(count.saturating_mul(size_of::<T>()))
    }

    /// Comes before adding to a `BTreeMap<K, V>` that has `length` entries.
    pub(crate) fn charge_map_entry<K, V>(&mut self, length: usize) -> Result<()> {
        match length % (MAP_NODE_ENTRIES / 2) {
            0 => self.charge(MAP_NODE_ENTRIES * (size_of::<(K, V)>() + size_of::<u32>())),
            _ => Ok(()),
        }
    }
}

#[cold]
fn too_many(count: usize, bytes_left: usize) -> Status {
    let message = format!("an array claims {count} elements, but {bytes_left} bytes are left");
    Status::new(ParcelError::NotEnoughData, message)
}

#[cold]
fn too_deep() -> Status {
    let message = format!("parcelables are nested more than {MAX_DEPTH} deep");
    Status::new(ParcelError::TooDeep, message)
}

#[cold]
fn too_much_stack(depth: u32) -> Status {
    let limit = MAX_STACK_BYTES >> 10;
    let message = format!("{depth} levels of these parcelables take over {limit} KiB of stack");
    Status::new(ParcelError::TooDeep, message)
}

#[cold]
fn out_of_stack(depth: u32) -> Status {
    let message = format!("the thread has too little stack left to read past {depth} levels");
    Status::new(ParcelError::TooDeep, message)
}

#[cold]
fn too_much_memory(bytes: usize) -> Status {
    let floor = MEMORY_FLOOR >> 20;
    let message = format!(
        "{bytes} bytes more would pass the limit on memory, \
         which is {floor} MiB and {MEMORY_MULTIPLE} times the parcel's size"
    );
    Status::new(ParcelError::BadLength, message)
}
