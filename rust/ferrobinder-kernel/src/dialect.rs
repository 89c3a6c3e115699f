//! How each Android release lays out a parcel.

use std::ops::RangeInclusive;

use ferrobinder::__transport::{
    FrameworkFormat, NULL_BINDER_TYPE, WireFormat, stability_level, stability_of_level,
};
use ferrobinder::Stability;

use crate::Marker;
use crate::sys::Protocol;

/// The releases whose layout is known.
pub(crate) const API_LEVELS: RangeInclusive<u32> = 21..=37;

const NO_WORK_SOURCE: u32 = u32::MAX;

/// The wire of one release, as one partition speaks it.
#[derive(Debug)]
pub(crate) struct Dialect {
    pub(crate) api_level: u32,
    /// Neither a setting nor the system has named the level.
    pub(crate) api_level_is_a_guess: bool,
    pub(crate) marker: Marker,
    pub(crate) format: WireFormat,
    /// That of this process: what its unmarked binders get, and what a binder needs to be called.
    pub(crate) stability: Stability,
}

impl Dialect {
    /// Leaks a few words, as a format lasts as long as the process.
    pub(crate) fn new(api_level: u32, marker: Marker, protocol: Protocol) -> Self {
        let object_words = protocol.object_words();
        let mut null_binder = vec![0; object_words];
        null_binder[0] = NULL_BINDER_TYPE;
        null_binder.extend(stability_word(api_level, Stability::Local));
        let format = WireFormat {
            token_prefix: token_prefix(api_level, marker).leak(),
            null_binder: null_binder.leak(),
            object_words,
            exception_has_stack_trace: api_level >= 28,
            comm_flag_comes_first: api_level >= 23,
            empty_string8_is_terminated: api_level >= 30,
            framework: framework_format(api_level),
            ..WireFormat::DEFAULT
        };
        Self {
            api_level,
            api_level_is_a_guess: false,
            marker,
            format,
            stability: marker.stability(),
        }
    }

    pub(crate) fn has_stability_words(&self) -> bool {
        self.api_level >= 30
    }

    /// The word after a binder, in releases that have one.
    pub(crate) fn stability_word(&self, stability: Stability) -> Option<u32> {
        stability_word(self.api_level, stability)
    }

    /// `None` unless a binder may arrive with `word`.
    pub(crate) fn stability_in(&self, word: u32) -> Option<Stability> {
        let level = match self.api_level {
            31 | 32 => word >> 24,
            _ => word,
        };
        stability_of_level(level)
    }

    /// The context object comes with no word, and is built as the marker says.
    pub(crate) fn stability_of_context_object(&self) -> Stability {
        match self.has_stability_words() {
            true => self.marker.stability(),
            false => Stability::Local,
        }
    }
}

/// Starts with strict mode's "gather violations" bit, which has moved twice.
pub(crate) fn token_prefix(api_level: u32, marker: Marker) -> Vec<u32> {
    match api_level {
        ..=22 => vec![0x100],
        23..=28 => vec![0x40_0000],
        29 => vec![1 << 31, NO_WORK_SOURCE],
        30.. => vec![1 << 31, NO_WORK_SOURCE, marker.word()],
    }
}

fn framework_format(api_level: u32) -> FrameworkFormat {
    FrameworkFormat {
        values_have_length: api_level >= 33,
        double_arrays_have_tag: api_level >= 24,
        all_primitives_have_tags: api_level >= 33,
        bundle_has_intent_flag: api_level >= 36,
        text_is_string8: api_level >= 30,
        uri_has_parts: api_level <= 33,
        uri_parts_are_a_guess: api_level <= 33,
        message_has_work_source: api_level >= 29,
        text_joins_surrogates: false,
    }
}

fn stability_word(api_level: u32, stability: Stability) -> Option<u32> {
    const WIRE_VERSION: u32 = 1;
    let level = stability_level(stability);
    match api_level {
        ..=29 => None,
        31 | 32 => Some(level << 24 | WIRE_VERSION),
        _ => Some(level),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn dialect(api_level: u32) -> Dialect {
        Dialect::new(api_level, Marker::System, Protocol::Wide)
    }

    #[test]
    fn android_16_is_the_format_that_the_core_checks_against_the_framework() {
        let (ours, core) = (dialect(36).format, WireFormat::DEFAULT);
        assert_eq!(format!("{ours:?}"), format!("{core:?}"));
    }

    #[test]
    fn token_grows_with_the_release() {
        let token = |api_level| dialect(api_level).format.token_prefix;
        assert_eq!(token(22), [0x100]);
        assert_eq!(token(23), [0x0040_0000]);
        assert_eq!(token(28), [0x0040_0000]);
        assert_eq!(token(29), [0x8000_0000, 0xffff_ffff]);
        assert_eq!(token(30), [0x8000_0000, 0xffff_ffff, 0x5359_5354]);
    }

    #[test]
    fn android_12_alone_versions_its_stability_words() {
        let words = |api_level| {
            let dialect = dialect(api_level);
            (
                dialect.stability_word(dialect.stability),
                dialect.format.null_binder.get(6).copied(),
            )
        };
        assert_eq!(words(29), (None, None));
        assert_eq!(words(30), (Some(0x0c), Some(0)));
        assert_eq!(words(31), (Some(0x0c00_0001), Some(1)));
        assert_eq!(words(32), (Some(0x0c00_0001), Some(1)));
        assert_eq!(words(33), (Some(0x0c), Some(0)));
    }

    #[test]
    fn vendor_has_its_own_marker_and_stability() {
        let vendor = Dialect::new(34, Marker::Vendor, Protocol::Wide);
        assert_eq!(vendor.format.token_prefix[2], 0x564e_4452);
        assert_eq!(vendor.stability_word(vendor.stability), Some(3));
    }

    #[test]
    fn stability_word_is_read_as_its_release_writes_it() {
        assert_eq!(dialect(30).stability_in(0x3f), Some(Stability::Vintf));
        assert_eq!(
            dialect(31).stability_in(0x3f00_0001),
            Some(Stability::Vintf)
        );
        assert_eq!(dialect(31).stability_in(0x3f), None);
        assert_eq!(dialect(33).stability_in(0x3f00_0001), None);
        assert_eq!(dialect(33).stability_in(0), None);
    }

    #[test]
    fn objects_of_the_narrow_protocol_have_four_words() {
        let format = Dialect::new(23, Marker::System, Protocol::Narrow).format;
        assert_eq!(format.null_binder, [NULL_BINDER_TYPE, 0, 0, 0]);
    }
}
