//! AIDL names that are keywords in Rust, or that collide there.

use aidl_tests::names::r#type::self_ as awkward;
use awkward::IAwkward;
use ferrobinder::{Interface, Result};

struct Service;

impl IAwkward for Service {
    fn r#match(
        &self,
        a: i32,
        b: i32,
        c: i32,
        d: i32,
        e: i32,
        f: i32,
        all: &mut Vec<i32>,
    ) -> Result<i32> {
        all.copy_from_slice(&[a, b, c, d, e, f]);
        Ok(7)
    }

    fn get_id(&self) -> Result<i32> {
        Ok(1)
    }

    fn get_id_2(&self) -> Result<i32> {
        Ok(2)
    }

    fn new(
        &self,
        _: &awkward::Option,
        _: &mut Vec<awkward::Vec>,
        _: &mut Option<[awkward::Some; 2]>,
    ) -> Result<awkward::Result> {
        Ok(awkward::Result::default())
    }
}

fn proxy() -> impl IAwkward {
    awkward::BpAwkward2::new(awkward::BnAwkward3::new_binder(Service).into())
}

#[test]
fn arguments_named_like_the_stubs_own_variables_stay_apart() {
    let mut all = vec![0; 6];
    assert_eq!(proxy().r#match(1, 2, 3, 4, 5, 6, &mut all), Ok(7));
    assert_eq!(all, [1, 2, 3, 4, 5, 6]);
}

#[test]
fn members_that_collide_once_recased_stay_apart() {
    assert_eq!((proxy().get_id(), proxy().get_id_2()), (Ok(1), Ok(2)));
    assert_eq!(
        (<dyn IAwkward>::MAX_SIZE, <dyn IAwkward>::MAX_SIZE_2),
        (2, 3)
    );
}

#[test]
fn types_may_be_named_like_those_of_the_prelude() {
    let result = proxy()
        .new(&Default::default(), &mut Vec::new(), &mut None)
        .unwrap();
    assert_eq!(result.r#type, Some(vec![Some("x".to_owned())]));
}

#[test]
fn the_descriptor_keeps_the_aidl_spelling() {
    assert_eq!(
        <dyn IAwkward as Interface>::DESCRIPTOR,
        "names.type.self.IAwkward"
    );
}
