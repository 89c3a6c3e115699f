//! Reads what a device's loader would from a shared library.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use anyhow::{Context, Result};
use object::elf::{DT_NEEDED, DT_SONAME, FileHeader32, FileHeader64, PT_LOAD};
use object::read::elf::{Dyn, ElfFile, FileHeader, ProgramHeader};
use object::{Endianness, FileKind, Object, ObjectSymbol};

pub(super) struct Library {
    pub(super) size: usize,
    /// The least alignment of any segment that is loaded.
    pub(super) alignment: u64,
    pub(super) soname: Option<String>,
    pub(super) has_build_id: bool,
    pub(super) needed: BTreeSet<String>,
    pub(super) exports: BTreeSet<String>,
    /// The imports without which it does not load. A weak one is null where a device lacks it.
    pub(super) strong_imports: BTreeSet<String>,
}

impl Library {
    pub(super) fn read(path: &Path) -> Result<Self> {
        let read = || {
            let data = fs::read(path)?;
            match FileKind::parse(&*data)? {
                FileKind::Elf32 => Self::parse::<FileHeader32<Endianness>>(&data),
                _ => Self::parse::<FileHeader64<Endianness>>(&data),
            }
        };
        read().with_context(|| format!("cannot read {}", path.display()))
    }

    fn parse<Elf: FileHeader>(data: &[u8]) -> Result<Self> {
        let file = ElfFile::<Elf>::parse(data)?;
        let endian = file.endian();

        let segments = file.elf_program_headers().iter();
        let loaded = segments.filter(|segment| segment.p_type(endian) == PT_LOAD);
        let alignment = loaded.map(|segment| segment.p_align(endian).into()).min();

        let sections = file.elf_section_table();
        let dynamic = sections.dynamic(endian, data)?;
        let (entries, strings) = dynamic.context("it is no shared library")?;
        let strings = sections.strings(endian, data, strings)?;
        let tagged = |tag| -> Result<BTreeSet<String>> {
            (entries.iter())
                .filter(|entry| entry.d_tag(endian) == tag)
                .map(|entry| Ok(str::from_utf8(entry.string(endian, strings)?)?.to_owned()))
                .collect()
        };

        let symbols = || file.dynamic_symbols().filter(ObjectSymbol::is_global);
        Ok(Self {
            size: data.len(),
            alignment: alignment.context("it has no segment to load")?,
            soname: tagged(DT_SONAME)?.pop_first(),
            has_build_id: file.build_id()?.is_some(),
            needed: tagged(DT_NEEDED)?,
            exports: names(symbols().filter(|s| !s.is_undefined()))?,
            strong_imports: names(symbols().filter(|s| s.is_undefined() && !s.is_weak()))?,
        })
    }
}

fn names<'a>(symbols: impl Iterator<Item: ObjectSymbol<'a>>) -> Result<BTreeSet<String>> {
    symbols.map(|s| Ok(s.name()?.to_owned())).collect()
}
