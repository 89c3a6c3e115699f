//! The conversions against those of `std`.

use proptest::collection::vec;
use proptest::prelude::*;

use super::*;

/// The first and the last character of each length, and those beside the surrogates.
const EDGES: &str = "\0\x7f\u{80}\u{7ff}\u{800}\u{d7ff}\u{e000}\u{ffff}\u{10000}\u{10ffff}";
const SCRIPTS: [&str; 7] = ["text", "жук", "жук, ", "中文", "😀", "aé中😀", EDGES];
const LONE_SURROGATES: [u16; 4] = [0xd800, 0xdbff, 0xdc00, 0xdfff];
const GARBAGE: u8 = 0xa5;

fn units_of(text: &str) -> Vec<u16> {
    text.encode_utf16().collect()
}

fn repeated(script: &str, characters: usize) -> String {
    script.chars().cycle().take(characters).collect()
}

/// What `convert` writes over garbage, with no more room than it is promised.
fn written(most: usize, convert: impl FnOnce(&mut Output<'_>) -> Option<()>) -> Option<Vec<u8>> {
    let mut room = vec![MaybeUninit::new(GARBAGE); most + SLACK];
    let mut output = Output::new(&mut room);
    convert(&mut output)?;
    Some(output.into_bytes().to_vec())
}

fn check_encoding(text: &str) {
    let mut units = units_of(text);
    let by_scalar = written(2 * text.len(), |output| {
        scalar::to_utf16(text, output);
        Some(())
    });
    assert_eq!(by_scalar.unwrap(), bytemuck::cast_slice::<_, u8>(&units));

    let earlier = u32::from_ne_bytes([GARBAGE; 4]);
    let mut words = vec![earlier; text.len() + SLACK];
    words.truncate(1);
    assert_eq!(encode(text, &mut words), units.len(), "{text:?}");
    units.resize((units.len() | 1) + 1, 0);
    assert_eq!(words[0], earlier);
    assert_eq!(
        bytemuck::cast_slice::<_, u16>(&words[1..]),
        units,
        "{text:?}"
    );
}

fn check_decoding(units: &[u16]) {
    let expected = String::from_utf16(units).ok();
    for convert in [scalar::to_utf8, vector::to_utf8] {
        let bytes = written(3 * units.len(), |output| convert(units, output));
        assert_eq!(
            bytes.as_deref(),
            expected.as_ref().map(String::as_bytes),
            "{units:x?}"
        );
    }
    let decoded = decode(units, String::new());
    assert_eq!(decoded, expected, "{units:x?}");
    if let Some(text) = decoded {
        assert_eq!(text.capacity(), text.len());
    }
}

fn check(text: &str) {
    check_encoding(text);
    check_decoding(&units_of(text));
}

fn check_lone_surrogate(before: &str, surrogate: u16, after: &str) {
    let units = [units_of(before), vec![surrogate], units_of(after)].concat();
    check_decoding(&units);
    assert_eq!(decode(&units, String::new()), None);
}

/// Runs of each length of character, some long enough for the loops that take whole runs.
fn mixed_text() -> impl Strategy<Value = String> {
    let range = prop_oneof![
        Just('\0'..='\x7f'),
        Just('\u{80}'..='\u{7ff}'),
        Just('\u{800}'..='\u{ffff}'),
        Just('\u{10000}'..=char::MAX),
    ];
    let run = (range, prop_oneof![2..4_usize, 4..70_usize]).prop_flat_map(|(range, most)| {
        vec(proptest::char::range(*range.start(), *range.end()), 1..most)
    });
    vec(run, 0..12).prop_map(|runs| runs.into_iter().flatten().collect())
}

proptest! {
    #[test]
    fn any_mix_converts(text in mixed_text()) {
        check(&text);
    }

    #[test]
    fn any_units_decode_or_fail(
        units in vec(prop_oneof![8 => any::<u16>(), 1 => 0xdbf0..0xdc10_u16], 0..40),
    ) {
        check_decoding(&units);
    }

    #[test]
    fn lone_surrogate_in_any_mix_is_noticed(
        before in mixed_text(),
        surrogate in 0xd800..0xe000_u16,
        after in mixed_text(),
    ) {
        check_lone_surrogate(&before, surrogate, &after);
    }

    #[test]
    fn spare_memory_is_reused(text in mixed_text()) {
        let spare = "?".repeat(text.len());
        let address = spare.as_ptr();
        let decoded = decode(&units_of(&text), spare).unwrap();
        prop_assert_eq!(decoded.as_ptr(), address);
        prop_assert_eq!(decoded, text);
    }
}

#[test]
fn characters_of_every_plane_convert() {
    let astral = ('\u{10000}'..=char::MAX).step_by(61);
    check(&String::from_iter(('\0'..='\u{ffff}').chain(astral)));
}

#[test]
fn every_length_converts_at_every_alignment() {
    for script in SCRIPTS {
        for offset in 0..=16 {
            for length in 0..=50 {
                let text = "-".repeat(offset) + &repeated(script, length);
                check(&text);
                check_encoding(&text[offset..]);
                check_decoding(&units_of(&text)[offset..]);
            }
        }
    }
}

#[test]
fn odd_character_converts_at_every_position() {
    for script in SCRIPTS {
        for odd in EDGES.chars() {
            for position in 0..70 {
                let [before, after] = [position, 70 - position].map(|n| repeated(script, n));
                check(&format!("{before}{odd}{after}"));
            }
        }
    }
}

#[test]
fn lone_surrogate_is_noticed_at_every_position() {
    for script in SCRIPTS {
        for position in (0..50).chain(PIECE_UNITS - 2..PIECE_UNITS + 2) {
            for surrogate in LONE_SURROGATES {
                for after in [0, 1, 20] {
                    let [before, after] = [position, after].map(|n| repeated(script, n));
                    check_lone_surrogate(&before, surrogate, &after);
                }
            }
        }
    }
}

#[test]
fn surrogate_pair_may_straddle_pieces() {
    for script in ["a", "中"] {
        for position in PIECE_UNITS - 3..PIECE_UNITS + 3 {
            check(&(repeated(script, position) + "😀").repeat(3));
        }
    }
}
