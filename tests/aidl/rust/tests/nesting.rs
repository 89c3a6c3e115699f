//! The deepest values that can be read fit a small stack, and so does all that is done with them.

use std::fmt::Debug;
use std::thread;

use aidl_tests::data::{Heavy, Shape, Tree, tree};
use ferrobinder::android::{Bundle, Value};
use ferrobinder::{Deserialize, Parcel, ParcelError, Result, Serialize, Status};

const MAX_DEPTH: usize = 50;
const SMALL_STACK: usize = 256 << 10;
const LARGE_STACK: usize = 64 << 20;

trait Sent: Serialize + Deserialize + Clone + Debug + PartialEq {}

impl<T: Serialize + Deserialize + Clone + Debug + PartialEq> Sent for T {}

fn on_stack<T: Send>(bytes: usize, work: impl FnOnce() -> T + Send) -> T {
    let thread = thread::Builder::new().stack_size(bytes);
    thread::scope(|scope| thread.spawn_scoped(scope, work).unwrap().join().unwrap())
}

fn parcel_of(value: &impl Serialize) -> Parcel {
    let mut parcel = Parcel::new();
    parcel.write(value).unwrap();
    parcel
}

/// Reads, clones, compares, prints, writes and drops a value of `depth` levels.
fn exercise<T: Sent>(depth: usize, innermost: fn() -> T, wrap: fn(T) -> T) -> Result<String> {
    let nest = || parcel_of(&(1..depth).fold(innermost(), |inner, _| wrap(inner)));
    let sent = on_stack(LARGE_STACK, nest);
    on_stack(SMALL_STACK, || {
        let value: T = sent.reader().read()?;
        assert!(value.clone() == value);
        assert!(parcel_of(&value).as_bytes() == sent.as_bytes());
        Ok(format!("{value:?} {value:#?}"))
    })
}

#[track_caller]
fn assert_too_deep(status: &Status, cause: &str) {
    assert_eq!(status.kind(), ParcelError::TooDeep.into());
    assert!(status.message().ends_with(cause), "{status}");
}

#[track_caller]
fn assert_limit<T: Sent>(limit: usize, innermost: fn() -> T, wrap: fn(T) -> T) {
    exercise(limit, innermost, wrap).unwrap();
    for depth in [limit + 1, 1000] {
        let status = exercise(depth, innermost, wrap).unwrap_err();
        assert_too_deep(&status, "more than 50 deep");
        assert!(status.message().len() < 4000, "{status}");
    }
}

#[test]
fn parcelables_and_unions_nest_to_the_limit() {
    assert_limit(MAX_DEPTH, Shape::default, |inner| {
        Shape::Inner(Some(Box::new(inner)))
    });
    assert_limit(MAX_DEPTH, Tree::default, |inner| Tree {
        left: Some(Box::new(inner)),
        ..Tree::default()
    });
    assert_limit(MAX_DEPTH, Tree::default, |inner| Tree {
        others: vec![inner],
        ..Tree::default()
    });
    assert_limit(MAX_DEPTH / 2, Tree::default, |tree| Tree {
        right: Some(tree::Branch { tree }.into()),
        ..Tree::default()
    });
}

#[test]
fn untyped_containers_nest_to_the_limit() {
    let empty = || Value::List(Vec::new());
    assert_limit(MAX_DEPTH, empty, |inner| Value::List(vec![inner]));
    assert_limit(MAX_DEPTH, empty, |inner| {
        Value::Map(vec![(Value::Null, inner)])
    });
    assert_limit(MAX_DEPTH, empty, |inner| {
        Value::SparseArray([(0, inner)].into())
    });
}

#[test]
fn bundles_nest_to_half_the_limit_and_deeper_ones_are_still_passed_on() {
    let wrap = |inner| {
        Value::Bundle(Bundle::from(std::collections::BTreeMap::from([(
            String::new(),
            inner,
        )])))
    };
    let printed = |bundles: usize| exercise(bundles + 1, || Value::Int(7), wrap).unwrap();
    assert!(printed(MAX_DEPTH / 2).contains("Int(7)"));
    for bundles in [MAX_DEPTH / 2 + 1, 1000] {
        assert!(printed(bundles).contains("more than 50 deep"));
    }
}

#[test]
fn large_parcelables_stop_before_the_stack_does() {
    let wrap = |inner| Heavy {
        next: Some(Box::new(inner)),
        ..Heavy::default()
    };
    let outcomes =
        Vec::from_iter((1..=MAX_DEPTH).map(|depth| exercise(depth, Heavy::default, wrap)));
    assert!(outcomes[..4].iter().all(Result::is_ok));
    assert_too_deep(
        outcomes[MAX_DEPTH - 1].as_ref().unwrap_err(),
        "160 KiB of stack",
    );
}
