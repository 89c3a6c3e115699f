//! What must hold for any parcel, whichever type is read from it.

use std::fmt::Debug;
use std::fs::File;
use std::sync::{Arc, LazyLock};

use ferrobinder::__transport::{
    FrameworkFormat, Object, PlacedObject, WireFormat, new_parcel, new_reader,
};
use ferrobinder::android::Messenger;
use ferrobinder::{Deserialize, Parcel, ParcelReader, Result, Serialize};

/// The limit that `docs/reliability.md` states.
const MEMORY_MULTIPLE: usize = 40;
const MEMORY_FLOOR: usize = (1 << 20) + (64 << 10);

/// Words of the input that stand for an object.
const BINDER: u32 = 0xb1b1_b1b1;
const DESCRIPTOR: u32 = 0xfdfd_fdfd;

static ANDROID_5: WireFormat = WireFormat {
    comm_flag_comes_first: false,
    empty_string8_is_terminated: false,
    exception_has_stack_trace: false,
    framework: FrameworkFormat {
        values_have_length: false,
        double_arrays_have_tag: false,
        all_primitives_have_tags: false,
        bundle_has_intent_flag: false,
        text_is_string8: false,
        uri_has_parts: true,
        uri_parts_are_a_guess: true,
        message_has_work_source: false,
        text_joins_surrogates: false,
    },
    ..WireFormat::DEFAULT
};

static OBJECTS: LazyLock<[Object; 2]> = LazyLock::new(|| {
    let file = File::open("/dev/null").unwrap();
    let binder = Messenger::new(|_| Ok(())).into();
    [Object::Binder(binder), Object::Descriptor(Arc::new(file))]
});

/// A parcel as a transport lends it, with pointers under its objects.
pub struct Input {
    words: Vec<u32>,
    objects: Vec<PlacedObject>,
    format: &'static WireFormat,
}

impl Input {
    /// The parcel that `bytes` describe. `style` picks the oldest layout or the newest, and whether
    /// a word takes four bytes or one.
    pub fn new(bytes: &[u8], style: u8) -> Self {
        let format = match style & 1 {
            0 => &WireFormat::DEFAULT,
            _ => &ANDROID_5,
        };
        let input: Vec<u32> = match style & 2 {
            0 => (bytes.as_chunks().0.iter().copied().map(u32::from_le_bytes)).collect(),
            _ => bytes.iter().copied().map(likely_word).collect(),
        };
        let (mut words, mut objects) = (Vec::new(), Vec::new());
        for word in input {
            let object = match word {
                BINDER => OBJECTS[0].clone(),
                DESCRIPTOR => OBJECTS[1].clone(),
                _ => {
                    words.push(word);
                    continue;
                }
            };
            let word = words.len();
            words.resize(word + object.words(format), 0);
            objects.push(PlacedObject { word, object });
        }
        Self {
            words,
            objects,
            format,
        }
    }

    /// Reads it from its start.
    pub fn reader(&self) -> ParcelReader<'_> {
        new_reader(&self.words, &self.objects, self.format)
    }

    /// Checks that reading a `T` keeps to the memory limit and shows no pointer, and that what is
    /// read survives being sent on. `finish` decodes whatever a `T` leaves for later.
    pub fn check<T: Serialize + Deserialize + Debug>(&mut self, finish: fn(&mut T)) {
        let read = |mut reader: ParcelReader<'_>| {
            let mut value = reader.read()?;
            finish(&mut value);
            Ok(value)
        };
        let mut first = None;
        let memory = allocation_counter::measure(|| first = Some(read(self.reader())));
        let limit = MEMORY_MULTIPLE * size_of_val(&*self.words) + MEMORY_FLOOR;
        assert!(memory.bytes_max <= limit as u64, "{memory:?}");

        let sent = self.write(first.unwrap());
        self.change_pointers();
        let sent_again = self.write(read(self.reader()));
        assert_eq!(bytes_of(&sent), bytes_of(&sent_again), "a pointer shows");

        if let Ok(sent) = &sent {
            let passed_on = self.write(read(sent.reader()));
            assert_eq!(bytes_of(&passed_on), Ok(sent.as_bytes()));
        }
    }

    fn write<T: Serialize + Debug>(&self, value: Result<T>) -> Result<Parcel> {
        std::hint::black_box(format!("{value:?}"));
        let mut parcel = new_parcel(self.format);
        parcel.write(&value?).map(|()| parcel)
    }

    fn change_pointers(&mut self) {
        for placed in &self.objects {
            self.words[placed.word..][..self.format.object_words].fill(u32::MAX);
        }
    }
}

/// Four random bytes are seldom a tag, a length that fits, or an object.
fn likely_word(byte: u8) -> u32 {
    match byte {
        0xe0..0xe8 => BINDER,
        0xe8..0xf0 => DESCRIPTOR,
        0xf0..0xf8 => u32::from_le_bytes(*b"BNDL"),
        0xf8.. => u32::MAX,
        _ => byte.into(),
    }
}

fn bytes_of(parcel: &Result<Parcel>) -> Result<&[u8], &str> {
    let bytes = parcel.as_ref().map(Parcel::as_bytes);
    bytes.map_err(|status| status.message())
}
