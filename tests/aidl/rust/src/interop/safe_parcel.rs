//! The structs that `SafeParcelTest.java` writes with Google's own `SafeParcelWriter`.

use ferrobinder::android::{Bundle, ComponentName, Value};
use ferrobinder::{Binder, Parcelable};

/// The framework's `PackageIdentifierParcel`, whose code Google's annotation processor wrote.
#[derive(Clone, Debug, PartialEq, Parcelable)]
#[parcelable(safe_parcel)]
pub(crate) struct Package {
    #[parcelable(id = 1)]
    name: String,
    #[parcelable(id = 2)]
    certificate: Vec<u8>,
}

#[derive(Debug, PartialEq, Parcelable)]
#[parcelable(safe_parcel)]
pub(crate) struct Numbers(
    #[parcelable(id = 1)] bool,
    #[parcelable(id = 2)] i8,
    #[parcelable(id = 3)] u16,
    #[parcelable(id = 4)] i16,
    #[parcelable(id = 5)] i32,
    #[parcelable(id = 6)] i64,
    #[parcelable(id = 7)] f32,
    #[parcelable(id = 8)] f64,
    #[parcelable(id = 65535)] Option<i64>,
);

#[derive(Debug, PartialEq, Parcelable)]
#[parcelable(safe_parcel)]
pub(crate) struct Objects(
    #[parcelable(id = 1)] String,
    #[parcelable(id = 2)] Package,
    #[parcelable(id = 3)] ComponentName,
    #[parcelable(id = 4)] Bundle,
    #[parcelable(id = 5)] Option<Binder>,
    #[parcelable(id = 6, default = Some("unset".into()))] Option<String>,
);

#[derive(Debug, PartialEq, Parcelable)]
#[parcelable(safe_parcel)]
pub(crate) struct Containers(
    #[parcelable(id = 1)] Vec<u8>,
    #[parcelable(id = 2)] Vec<Vec<u8>>,
    #[parcelable(id = 3)] Vec<bool>,
    #[parcelable(id = 4)] Vec<u16>,
    #[parcelable(id = 5)] Vec<i32>,
    #[parcelable(id = 6)] Vec<i64>,
    #[parcelable(id = 7)] Vec<f64>,
    #[parcelable(id = 8)] Vec<Option<String>>,
    #[parcelable(id = 9)] Vec<Option<Package>>,
    #[parcelable(id = 10)] Vec<Package>,
    #[parcelable(id = 11)] Vec<Value>,
    #[parcelable(id = 12)] Vec<(i32, String)>,
    #[parcelable(id = 13)] Vec<(i32, Option<Package>)>,
);

pub(super) fn package() -> Package {
    Package {
        name: "com.example".into(),
        certificate: vec![1, 2, 255],
    }
}

pub(super) fn numbers() -> Numbers {
    Numbers(true, -2, 0x20ac, -4, 5, 1 << 40, 0.5, -0.25, Some(-1))
}

pub(super) fn objects() -> Objects {
    let player = ComponentName::new("com.example", "com.example.Player");
    Objects("é😀".into(), package(), player, Bundle::new(), None, None)
}

pub(super) fn containers() -> Containers {
    Containers(
        // More than a short header can count.
        vec![7; 70_000],
        vec![vec![1], vec![]],
        vec![true, false],
        vec![0x20ac],
        vec![1, -1],
        vec![1 << 40],
        vec![0.5],
        vec![Some("a".into()), None],
        vec![None, Some(package())],
        vec![package()],
        vec![Value::Int(1), Value::Null],
        vec![(3, "c".into())],
        vec![(1, Some(package())), (2, None)],
    )
}
