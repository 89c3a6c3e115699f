//! Each line that ends in `//~ TEXT` must have an error with that text, and no other may have one.

use std::collections::HashMap;

use ferrobinder::Parcelable;

#[derive(Parcelable)]
#[parcelable(safe_parcel)]
pub struct MissingId {
    #[parcelable(default = 1)]
    pub version: i32, //~ each field of a `safe_parcel` needs an id
}

#[derive(Parcelable)]
#[parcelable(safe_parcel)]
pub struct MissingIdInTuple(
    pub i32, //~ each field of a `safe_parcel` needs an id
);

#[derive(Parcelable)]
#[parcelable(safe_parcel)]
pub struct RepeatedId {
    #[parcelable(id = 16)]
    pub first: i32,
    #[parcelable(id = 0x10)] //~ `first` already has the id 16
    pub second: i32,
}

#[derive(Parcelable)]
#[parcelable(safe_parcel)]
pub struct Zero(#[parcelable(id = 0)] pub i32); //~ an id is from 1 to 65535

#[derive(Parcelable)]
#[parcelable(safe_parcel)]
pub struct Negative(#[parcelable(id = -1)] pub i32); //~ an id is from 1 to 65535

#[derive(Parcelable)]
#[parcelable(safe_parcel)]
pub struct TooLarge(#[parcelable(id = 65536)] pub i32); //~ an id is from 1 to 65535

#[derive(Parcelable)]
#[parcelable(safe_parcel)]
pub struct TwoIds(#[parcelable(id = 1, id = 2)] pub i32); //~ only one such `parcelable` option

#[derive(Parcelable)]
#[parcelable(safe_parcel)]
pub struct OtherLayout(#[parcelable(id = 1, write_bundle)] pub i32); //~ expected `id = 1` or

#[derive(Parcelable)]
pub struct Unmarked(#[parcelable(id = 1)] pub i32); //~ needs `#[parcelable(safe_parcel)]`

#[derive(Parcelable)]
#[parcelable(safe_parcel)]
pub struct WrongTypes {
    #[parcelable(id = 1)]
    pub map: HashMap<i32, i32>, //~ `HashMap<i32, i32>` has no SafeParcel layout
    #[parcelable(id = 2)]
    pub sparse: Vec<Option<i32>>, //~ `Vec<Option<i32>>` has no SafeParcel layout
    #[parcelable(id = 3)]
    pub twice: Option<Option<i32>>, //~ `Option<Option<i32>>` has no SafeParcel layout
    #[parcelable(id = 4, default = "one")] //~ types
    pub count: i32,
}

// These are right, and give no warning either.

#[derive(Parcelable)]
#[parcelable(safe_parcel)]
pub struct Empty;

#[derive(Parcelable)]
#[parcelable(safe_parcel)]
pub struct Generic<T: Parcelable>(#[parcelable(id = 65535, default = vec![])] pub Vec<T>);
