//! Values that `SamplesTest.java` also spells out, so that neither side's reader checks its own
//! writer.

use std::collections::BTreeMap;
use std::fmt::Debug;

use ferrobinder::android::{
    Bundle, CharSequence, ComponentName, JavaParcelable, Message, ParcelableArray,
    PersistableBundle, Uri, Value,
};
use ferrobinder::{
    Deserialize, Parcel, ParcelReader, Remotable, Result, Serialize, Status, String16,
};

use super::android::hardware::audio::effect::{DefaultExtension, VendorExtension};
use super::android::hardware::common::fmq::{GrantorDescriptor, MQDescriptor, mq_descriptor};
use super::android::hardware::light::{HwLight, ILamps, LightType};
use super::android::hardware::security::secretkeeper::SecretId;
use super::android::media::audio::common::audio_playback_rate::TimestretchMode;
use super::android::media::audio::common::head_tracking::SensorData;
use super::android::media::audio::common::{
    AudioDeviceAddress, AudioFormatDescription, AudioFormatType, AudioPlaybackRate, PcmType,
};
use super::com::android::car::internal::property::MinMaxSupportedPropertyValue;
use super::dev::ferrobinder::interop::Envelope;
use super::safe_parcel;
use super::track::Track;

/// Takes the name of a sample and Java's value, checks that against its own, and returns its own.
pub(crate) struct Samples;

impl Remotable for Samples {
    fn descriptor(&self) -> &str {
        "Samples"
    }

    fn on_transact(&self, _: u32, data: &mut ParcelReader<'_>, reply: &mut Parcel) -> Result<()> {
        let name: String = data.read()?;
        reply.write_no_exception();
        let sample = Exchange { data, reply };
        match name.as_str() {
            "enums" => sample.of(AudioFormatDescription {
                r#type: AudioFormatType::PCM,
                pcm: PcmType(-7),
                encoding: Some("raw".into()),
            }),
            "defaults" => sample.of(AudioFormatDescription::default()),
            "union of string" => sample.of(AudioDeviceAddress::Id("usb".into())),
            "union of bytes" => sample.of(AudioDeviceAddress::Ipv4(vec![192, 168, 0, 1])),
            "nested union" => sample.of(sensor_data()),
            "fixed bytes" => sample.of(SecretId {
                id: std::array::from_fn(|i| i as u8),
            }),
            "generic" => sample.of(MQDescriptor {
                grantors: Vec::new(),
                handle: mq_descriptor::Handle {
                    fds: Vec::new(),
                    ints: vec![5],
                },
                quantum: 8,
                flags: 1,
            }),
            "newer sender" => sample.of(AudioPlaybackRate {
                speed: 2.0,
                pitch: 0.5,
                timestretch_mode: TimestretchMode::VOICE,
            }),
            "older sender" => sample.of(GrantorDescriptor {
                fd_index: 1,
                offset: 2,
                extent: 3,
                added: 16,
            }),
            "vintf holder" => sample.of(VendorExtension {
                extension: Some(JavaParcelable::new(&DefaultExtension {
                    bytes: vec![1, 2],
                })?),
            }),
            "local holders" => sample.of(MinMaxSupportedPropertyValue {
                min_value: None,
                max_value: Some(JavaParcelable::new(&sensor_data())?),
            }),
            "component name" => sample.of(player()),
            "uri" => sample.of(Uri::new("content://é/😀?q=1")),
            "text" => sample.of(CharSequence::from("héllo\0😀")),
            "list" => sample.of(list()),
            "map" => sample.of(vec![(Value::Int(1), Value::String("one".into()))]),
            "bundle" => sample.of(bundle()?),
            "empty bundle" => sample.of(Bundle::new()),
            "persistable bundle" => sample.of(persistable_bundle()?),
            "message" => sample.of(message()?),
            "mapped" => sample.of(track()),
            "safe package" => sample.of(safe_parcel::package()),
            "safe numbers" => sample.of(safe_parcel::numbers()),
            "safe objects" => sample.of(safe_parcel::objects()),
            "safe containers" => sample.of(safe_parcel::containers()),
            "envelope" => sample.of(Envelope {
                extras: Some(bundle()?),
                attachments: list(),
                ..Envelope::default()
            }),
            "serialized" => sample.of(vec![
                Value::Char(0x20ac),
                Value::CharArray(vec![0x20ac]),
                Value::ShortArray(vec![-2]),
                Value::FloatArray(vec![1.5]),
                Value::DoubleArray(vec![-0.25]),
            ]),
            _ => Err(Status::illegal_argument(format!(
                "there is no sample `{name}`"
            ))),
        }
    }
}

struct Exchange<'call, 'data> {
    data: &'call mut ParcelReader<'data>,
    reply: &'call mut Parcel,
}

impl Exchange<'_, '_> {
    fn of<T: Serialize + Deserialize + PartialEq + Debug>(self, ours: T) -> Result<()> {
        let theirs: T = self.data.read()?;
        if theirs != ours || self.data.has_more_data() {
            let message = format!(
                "Rust has {ours:?}, but read {theirs:?} from {:?}",
                self.data
            );
            return Err(Status::illegal_argument(message));
        }
        self.reply.write(&ours)
    }
}

fn sensor_data() -> SensorData {
    SensorData::HeadToStage([0.0, 1.0, 2.0, 3.0, 4.0, 5.0])
}

fn player() -> ComponentName {
    ComponentName::new("com.example", "com.example.Player")
}

fn list() -> Vec<Value> {
    vec![
        Value::Null,
        Value::Long(-1),
        Value::List(vec![Value::Boolean(true)]),
    ]
}

fn track() -> Track {
    Track {
        id: 1 << 40,
        title: Some("Intro".into()),
        tags: vec!["live".into()],
        cover: Some(Uri::new("file:///Intro")),
        extras: None,
        player: player(),
    }
}

fn persistable_bundle() -> Result<PersistableBundle> {
    let mut bundle = PersistableBundle::new();
    bundle.insert("doubles", vec![0.5])?;
    bundle.insert("inner", PersistableBundle::new())?;
    Ok(bundle)
}

fn message() -> Result<Message> {
    let mut message = Message::new(1);
    (message.arg1, message.arg2) = (2, 3);
    message.obj = Some(JavaParcelable::new(&track())?);
    message.data = Some(bundle()?);
    Ok(message)
}

fn bundle() -> Result<Bundle> {
    let mut bundle = Bundle::new();
    bundle.insert("null", Value::Null)?;
    bundle.insert("boolean", true)?;
    bundle.insert("byte", -1_i8)?;
    bundle.insert("char", 0x20ac_u16)?;
    bundle.insert("short", -2_i16)?;
    bundle.insert("int", -3)?;
    bundle.insert("long", -4_i64)?;
    bundle.insert("float", 1.5_f32)?;
    bundle.insert("double", 2.5)?;
    bundle.insert("string", "😀")?;
    bundle.insert("half", Value::String16(String16(vec![0xd83d])))?;
    bundle.insert("text", CharSequence::from("built"))?;
    bundle.insert("bundle", Bundle::from(persistable_bundle()?))?;
    bundle.insert("persistable", persistable_bundle()?)?;
    bundle.insert("parcelable", player())?;
    bundle.insert("size", Value::Size(4, 3))?;
    bundle.insert("sizeF", Value::SizeF(0.5, 0.25))?;
    bundle.insert("booleans", vec![true, false])?;
    bundle.insert("bytes", vec![1_u8, 255])?;
    bundle.insert("chars", vec![97_u16])?;
    bundle.insert("shorts", vec![-5_i16])?;
    bundle.insert("ints", vec![6, 7])?;
    bundle.insert("longs", vec![8_i64])?;
    bundle.insert("floats", vec![0.75_f32])?;
    bundle.insert("strings", vec![Some("a".to_owned()), None])?;
    bundle.insert(
        "texts",
        Value::CharSequenceArray(vec![None, Some("b".into())]),
    )?;
    bundle.insert("parcelables", ParcelableArray::new(&[track()])?)?;
    bundle.insert("list", list())?;
    bundle.insert(
        "sparse",
        Value::SparseArray(BTreeMap::from([(-9, Value::Null)])),
    )?;
    bundle.insert("objects", Value::ObjectArray(vec![Value::Int(1)]))?;
    Ok(bundle)
}

pub(crate) struct Lamps;

impl ILamps for Lamps {
    fn get_lights(&self) -> Result<Vec<HwLight>> {
        Ok(vec![HwLight {
            id: 4,
            ordinal: 2,
            r#type: LightType::KEYBOARD,
        }])
    }
}
