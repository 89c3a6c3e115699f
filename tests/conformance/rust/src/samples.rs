//! Values whose bytes `WireBytesTest.java` compares with what the real `Parcel` writes for them.

use std::fmt::Debug;

use ferrobinder::{
    Binder, Deserialize, ExceptionCode, Parcel, ParcelReader, Result, Serialize, Status, String8,
    String16,
};

use crate::aidl::Scalars;

trait Sample {
    fn write(&self, parcel: &mut Parcel) -> Result<()>;

    /// Fails unless the reader holds this sample.
    fn expect(&self, reader: &mut ParcelReader<'_>) -> Result<()>;
}

struct Value<T>(T);
struct Token(&'static str);
struct Header(Result<()>);

fn named(name: &str) -> Result<Box<dyn Sample>> {
    fn value<T: Serialize + Deserialize + PartialEq + Debug + 'static>(it: T) -> Box<dyn Sample> {
        Box::new(Value(it))
    }
    let failure = |code| Box::new(Header(Err(Status::new(code, "why"))));
    let scalars = || Scalars {
        flag: true,
        tiny: -2,
        letter: 0xe9,
        number: 4,
        wide: -5,
        ratio: 0.5,
        precise: 0.25,
        text: "seven".into(),
    };
    Ok(match name {
        "boolean" => value(true),
        "byte" => value(-128_i8),
        "char" => value(0xfffe_u16),
        "int" => value(i32::MIN + 1),
        "long" => value(0x0102_0304_0506_0708_i64),
        "float" => value(-1.5_f32),
        "double" => value(std::f64::consts::PI),
        "empty string" => value(String::new()),
        "odd string" => value(String::from("abc")),
        "even string" => value(String::from("abcd")),
        "wide string" => value(String::from("é\0中😀")),
        "null string" => value(None::<String>),
        "unpaired surrogate" => value(String16(vec![0x61, 0xd800])),
        "empty string8" => value(String8::default()),
        "padded string8" => value(String8("é中".into())),
        "full string8" => value(String8("abcd".into())),
        "null string8" => value(None::<String8>),
        "boolean array" => value(vec![true, false, true]),
        "byte array" => value(vec![1_u8, 255, 3, 4, 5]),
        "empty byte array" => value(Vec::<u8>::new()),
        "char array" => value(vec![0x61_u16, 0xffff]),
        "int array" => value(vec![1, -2, 3]),
        "long array" => value(vec![i64::MIN, 2]),
        "float array" => value(vec![0.5_f32, -2.0]),
        "double array" => value(vec![0.1, 1e300]),
        "null array" => value(None::<Vec<i32>>),
        "string array" | "string list" => value(vec![Some(String::from("a")), None]),
        "null binder" => value(None::<Binder>),
        "parcelable" => value(scalars()),
        "null parcelable" => value(None::<Scalars>),
        "parcelable array" | "parcelable list" => value(vec![None, Some(scalars())]),
        "interface token" => Box::new(Token("a.b.IFoo")),
        "no exception" => Box::new(Header(Ok(()))),
        "security" => failure(ExceptionCode::Security),
        "bad parcelable" => failure(ExceptionCode::BadParcelable),
        "illegal argument" => failure(ExceptionCode::IllegalArgument),
        "null pointer" => failure(ExceptionCode::NullPointer),
        "illegal state" => failure(ExceptionCode::IllegalState),
        "unsupported operation" => failure(ExceptionCode::UnsupportedOperation),
        "service specific" => Box::new(Header(Err(Status::service_specific(-3, "why")))),
        _ => return Err(Status::illegal_argument(format!("no sample `{name}`"))),
    })
}

fn expect_equal<T: PartialEq + Debug>(found: &T, expected: &T) -> Result<()> {
    match found == expected {
        true => Ok(()),
        false => Err(Status::illegal_state(format!(
            "{found:?} is not {expected:?}"
        ))),
    }
}

impl<T: Serialize + Deserialize + PartialEq + Debug> Sample for Value<T> {
    fn write(&self, parcel: &mut Parcel) -> Result<()> {
        parcel.write(&self.0)
    }

    fn expect(&self, reader: &mut ParcelReader<'_>) -> Result<()> {
        expect_equal(&reader.read()?, &self.0)
    }
}

impl Sample for Token {
    fn write(&self, parcel: &mut Parcel) -> Result<()> {
        parcel.write_interface_token(self.0)
    }

    fn expect(&self, reader: &mut ParcelReader<'_>) -> Result<()> {
        reader.enforce_interface(self.0)
    }
}

impl Sample for Header {
    fn write(&self, parcel: &mut Parcel) -> Result<()> {
        match &self.0 {
            Ok(()) => parcel.write_no_exception(),
            Err(status) => parcel.write_exception(status),
        }
        Ok(())
    }

    fn expect(&self, reader: &mut ParcelReader<'_>) -> Result<()> {
        expect_equal(&reader.read_exception(), &self.0)
    }
}

/// Replies to `WRITE` with the named sample, and checks the one that follows the name in `READ`.
///
/// It works on the call's own parcels, because those have the format of the running framework.
pub(crate) struct Samples;

const WRITE: u32 = 1;
const READ: u32 = 2;
const ECHO_STRING16: u32 = 3;

impl ferrobinder::Remotable for Samples {
    fn descriptor(&self) -> &str {
        "Samples"
    }

    fn on_transact(&self, code: u32, data: &mut ParcelReader, reply: &mut Parcel) -> Result<()> {
        match code {
            WRITE => named(&data.read::<String>()?)?.write(reply),
            READ => {
                named(&data.read::<String>()?)?.expect(data)?;
                expect_equal(&data.has_more_data(), &false)?;
                reply.write_no_exception();
                Ok(())
            }
            ECHO_STRING16 => reply.write(&data.read::<String16>()?),
            _ => Err(Status::unknown_transaction()),
        }
    }
}
