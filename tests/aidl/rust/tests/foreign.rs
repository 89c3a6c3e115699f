//! Parcelables that AIDL does not lay out, in a process with no JVM.

use aidl_tests::Celsius;
use aidl_tests::android::content::Intent;
use aidl_tests::data::Point;
use aidl_tests::foreign::plugin::Stable;
use aidl_tests::foreign::{BnWeather, BpWeather, IWeather, Plugin, StationId};
use ferrobinder::android::{Bundle, JavaParcelable, NamedParcelable};
use ferrobinder::{ExceptionCode, Interface, Parcel, ParcelError, Result, Status, Strong};

const REGISTER: u32 = 2;

struct Weather;

impl IWeather for Weather {
    fn warmest(&self, readings: &[Celsius]) -> Result<Celsius> {
        Ok(Celsius(
            readings.iter().map(|it| it.0).fold(f32::MIN, f32::max),
        ))
    }

    fn register(&self, _: &StationId) -> Result<()> {
        Ok(())
    }

    fn open(&self, _: Option<&Intent>) -> Result<()> {
        Ok(())
    }

    fn title(&self, extras: &Bundle) -> Result<String> {
        Ok(extras.get("title")?.unwrap_or_default())
    }
}

fn service() -> Strong<dyn IWeather> {
    BnWeather::new_binder(Weather)
}

#[test]
fn opaque_argument_fails_by_name_and_other_methods_work() {
    let service = service();
    let binder = service.as_binder();
    let not_null = |data: &mut Parcel| data.write(&1);
    assert_eq!(
        binder.call(<dyn IWeather>::DESCRIPTOR, REGISTER, not_null, |_| Ok(())),
        Err(Status::new(
            ExceptionCode::BadParcelable,
            "argument `station` of `register`: only Java knows the layout of \
             `foreign.Station$Id`, and this process has no JVM"
        ))
    );

    let proxy = BpWeather::new(binder.clone());
    let mut extras = Bundle::new();
    extras.insert("title", "Oslo").unwrap();
    assert_eq!(proxy.title(&extras).unwrap(), "Oslo");
    assert_eq!(proxy.open(None), Ok(()));
}

#[test]
fn reading_an_opaque_value_needs_a_jvm() {
    let error = Parcel::from_bytes(&[1])
        .reader()
        .read::<Intent>()
        .unwrap_err();
    assert_eq!(error.kind(), ParcelError::NeedsJvm.into());
    assert!(
        error.message().contains("`android.content.Intent`"),
        "{error}"
    );
}

#[test]
fn mapped_parcelable_is_the_users_type() {
    let proxy = BpWeather::new(service().into());
    assert_eq!(
        proxy.warmest(&[Celsius(-3.0), Celsius(4.5)]),
        Ok(Celsius(4.5))
    );
}

#[test]
fn derived_reader_names_the_field() {
    let error = Parcel::from_bytes(&[1])
        .reader()
        .read::<Celsius>()
        .unwrap_err();
    assert!(
        error.message().starts_with("field `Celsius.0`: "),
        "{error}"
    );
}

#[test]
fn nested_type_has_javas_name_and_also_reads_the_dotted_one() {
    assert_eq!(Stable::CLASS, "foreign.Plugin$Stable");
    assert!(Stable::reads_class("foreign.Plugin.Stable"));
    assert!(!Stable::reads_class("foreign.Plugin"));
}

#[test]
fn holder_gives_back_only_the_type_that_it_holds() {
    let point = Point {
        x: 1,
        ..Point::default()
    };
    let mut parcel = Parcel::new();
    let extension = Some(JavaParcelable::new(&point).unwrap());
    parcel.write(&Plugin { extension }).unwrap();

    let held = parcel.reader().read::<Plugin>().unwrap().extension.unwrap();
    assert_eq!(held.to(), Ok(point));
    let error = held.to::<Plugin>().unwrap_err();
    assert_eq!(
        error.message(),
        "expected a `foreign.Plugin`, but found a `data.Point`"
    );
}

#[test]
fn holder_of_another_stability_is_refused() {
    let mut parcel = Parcel::new();
    parcel.write(&Stable::default()).unwrap();
    let error = parcel.reader().read::<Plugin>().unwrap_err();
    assert!(error.message().contains("@VintfStability"), "{error}");
}

#[test]
fn shrinker_is_told_of_each_class_that_the_code_names() {
    let rules = include_str!(concat!(env!("OUT_DIR"), "/ferrobinder.pro"));
    let is_kept = |class| {
        rules.contains(&format!(
            "-keep class {class} {{ public static ** CREATOR; }}\n"
        ))
    };
    for class in ["foreign.Celsius", "foreign.Station$Id", "data.Shape"] {
        assert!(is_kept(class), "{class} in\n{rules}");
    }
    assert!(!is_kept("data.Color") && !is_kept("foreign.IWeather"));
}
