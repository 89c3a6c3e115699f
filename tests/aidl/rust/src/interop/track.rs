//! The Rust type that `build.rs` maps `Track.java` to.

use ferrobinder::Parcelable;
use ferrobinder::android::{Bundle, ComponentName, Uri};

/// Has a field of each layout that the derive offers.
#[derive(Clone, Debug, PartialEq, Parcelable)]
#[parcelable(class = "dev.ferrobinder.interop.Track")]
pub struct Track {
    pub(crate) id: i64,
    pub(crate) title: Option<String>,
    pub(crate) tags: Vec<String>,
    #[parcelable(write_parcelable)]
    pub(crate) cover: Option<Uri>,
    #[parcelable(write_bundle)]
    pub(crate) extras: Option<Bundle>,
    #[parcelable(write_to_parcel)]
    pub(crate) player: ComponentName,
}
