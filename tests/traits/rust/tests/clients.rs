//! Rust's clients, against the services in this library.

use std::collections::{BTreeSet, HashMap};
use std::time::{Duration, UNIX_EPOCH};

use ferrobinder::asynchronous::{AsyncClient, DefaultRuntime};
use ferrobinder::{Binder, ExceptionCode, Interface, ParcelError, StatusKind, Strong};
use proptest::prelude::*;
use traits_tests::mirror::data::{Everything, NotesError};
use traits_tests::mirror::{BnMirror, BnWorker, MirrorAsync, MirrorClient, WorkerClient};
use traits_tests::sample;
use traits_tests::services::{Echo, Work};
use traits_tests::versions::{new, old};

fn mirror() -> Strong<MirrorClient> {
    BnMirror::new_binder(Echo, DefaultRuntime)
}

proptest! {
    #[test]
    fn any_number_time_or_collection_comes_back(
        huge: (i128, u128),
        wait in (any::<u64>(), 0..1_000_000_000_u32),
        distance in (0..1_u64 << 33, 0..10_000_000_u32, any::<bool>()),
        collections: (Vec<Vec<i64>>, Vec<Option<i32>>, BTreeSet<u8>, Option<Option<String>>),
    ) {
        let (seconds, ticks, is_past) = distance;
        let distance = Duration::new(seconds, ticks * 100);
        let (grid, gaps, octets, patch) = collections;
        let mut value = Everything {
            wait: Duration::new(wait.0, wait.1),
            time: if is_past { UNIX_EPOCH - distance } else { UNIX_EPOCH + distance },
            grid, gaps, octets, patch,
            ..sample::everything()
        };
        (value.numbers.huge, value.numbers.huge_unsigned) = huge;
        prop_assert_eq!(mirror().everything(&value), Ok(value));
    }

    #[test]
    fn changed_word_is_refused_or_read_and_never_panics(place: prop::sample::Index, word: u32) {
        let mut parcel = ferrobinder::Parcel::new();
        parcel.write(&sample::everything()).unwrap();
        let mut bytes = parcel.as_bytes().to_vec();
        let offset = place.index(bytes.len() / 4) * 4;
        bytes[offset..offset + 4].copy_from_slice(&word.to_le_bytes());
        let read = ferrobinder::Parcel::from_bytes(&bytes).reader().read::<Everything>();
        if let Ok(value) = read {
            prop_assert!(mirror().everything(&value).is_ok());
        }
    }
}

#[test]
fn async_client_has_the_typed_error_inside_the_calls_own_result() {
    let client = AsyncClient::new(mirror(), DefaultRuntime);
    DefaultRuntime::handle().unwrap().block_on(async {
        assert_eq!(client.find("tea", Some(3)).await.unwrap().unwrap().len(), 3);
        let failed = client.find("", None).await;
        assert!(matches!(failed, Ok(Err(NotesError::Locked { .. }))));
    });
}

#[test]
fn restriction_holds_for_a_caller_in_this_library() {
    let closed = BnMirror::builder(Echo, DefaultRuntime)
        .restrict(|_| false)
        .build();
    let refusal = closed.table(HashMap::new()).unwrap_err();
    assert_eq!(
        refusal.kind(),
        StatusKind::Exception(ExceptionCode::Security)
    );
}

#[test]
fn binder_gives_its_service_back_and_refuses_another_interface() {
    let binder = Binder::from(BnWorker::new_binder(Work::default(), DefaultRuntime));
    assert!(binder.as_local::<Work>().is_some());
    let refusal = binder.into_interface::<MirrorClient>().unwrap_err();
    assert_eq!(
        refusal.kind(),
        StatusKind::Parcel(ParcelError::WrongInterface)
    );
}

#[test]
fn memory_is_limited_as_for_aidl() {
    let binder = Binder::from(mirror());
    let huge_table = |data: &mut ferrobinder::Parcel| data.write(&i32::MAX);
    let refusal = binder.call(MirrorClient::DESCRIPTOR, 4, huge_table, |_| Ok(()));
    assert!(
        refusal
            .unwrap_err()
            .message()
            .contains("claims 2147483647 elements")
    );
}

#[test]
fn old_client_gets_a_new_error_as_a_status_with_its_message() {
    let service = Binder::from(new::BnLibrary::new_binder(new::Service));
    let client = service.into_interface::<old::LibraryClient>().unwrap();
    assert!(
        client
            .borrow()
            .unwrap_err()
            .message()
            .ends_with("you owe 50 cents")
    );
}

#[test]
fn build_script_has_said_where_the_objects_are() {
    assert_eq!(WorkerClient::REPLY_OUTLINES, "3:RB 8:R(B)");
}
