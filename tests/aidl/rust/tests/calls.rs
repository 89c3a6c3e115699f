//! Calls through a generated proxy, a parcel and a generated stub.

use std::collections::BTreeMap;
use std::io::{Read, Write};
#[cfg(unix)]
use std::os::fd::OwnedFd;
#[cfg(windows)]
use std::os::windows::io::OwnedHandle as OwnedFd;
use std::sync::mpsc::{self, Sender};

use aidl_tests::calls::i_objects::{BnListener, BpListener, IListener};
use aidl_tests::calls::*;
use aidl_tests::data::Point;
use ferrobinder::{
    Binder, ParcelFileDescriptor, Result, Status, StatusKind, Strong, TransportError,
};

struct Service;

impl IValues for Service {
    fn describe(
        &self,
        flag: bool,
        small: i8,
        letter: u16,
        medium: i32,
        large: i64,
        rough: f32,
        fine: f64,
    ) -> Result<String> {
        Ok(format!(
            "{flag} {small} {letter} {medium} {large} {rough} {fine}"
        ))
    }

    fn echo_nullable(&self, text: Option<&str>) -> Result<Option<String>> {
        Ok(text.map(str::to_owned))
    }

    fn reverse(&self, bytes: &[u8]) -> Result<Vec<u8>> {
        Ok(bytes.iter().rev().copied().collect())
    }

    fn split(&self, text: &str) -> Result<Vec<String>> {
        Ok(text.split(' ').map(str::to_owned).collect())
    }

    fn echo_points(&self, points: Option<&[Option<Point>]>) -> Result<Option<Vec<Option<Point>>>> {
        Ok(points.map(<[_]>::to_vec))
    }

    fn echo_map(&self, map: &BTreeMap<String, Vec<i32>>) -> Result<BTreeMap<String, Vec<i32>>> {
        Ok(map.clone())
    }

    fn fail(&self, code: i32) -> Result<()> {
        Err(Status::service_specific(code, "as asked"))
    }
}

impl IDirections for Service {
    fn copy(&self, source: &[i32], target: &mut Vec<i32>, doubled: &mut Vec<i32>) -> Result<i32> {
        target[..source.len()].copy_from_slice(source);
        doubled.iter_mut().for_each(|value| *value *= 2);
        Ok(-1)
    }

    fn fill(
        &self,
        names: &mut Vec<String>,
        point: &mut Point,
        grid: &mut [[i64; 2]; 2],
    ) -> Result<()> {
        names.push("new".to_owned());
        point.x += 1;
        grid[1][0] += 1;
        Ok(())
    }

    fn shift(&self, point: &mut Point) -> Result<()> {
        point.x += 1;
        Ok(())
    }

    fn fill_nullable(&self, names: &mut Option<Vec<Option<String>>>) -> Result<()> {
        if let Some(names) = names {
            names[0] = Some("first".to_owned());
        }
        Ok(())
    }
}

impl IObjects for Service {
    fn notify(&self, listeners: &[Strong<dyn IListener>], event: i32) -> Result<()> {
        listeners
            .iter()
            .try_for_each(|listener| BpListener::new(listener.as_binder().clone()).on_event(event))
    }

    fn echo_listener(
        &self,
        listener: Option<&Strong<dyn IListener>>,
    ) -> Result<Option<Strong<dyn IListener>>> {
        Ok(listener.cloned())
    }

    fn spread(&self, binder: &Binder, copies: &mut Vec<Option<Binder>>) -> Result<()> {
        copies[1..].fill(Some(binder.clone()));
        Ok(())
    }

    fn greet(&self, wrapped: &ParcelFileDescriptor, raw: &OwnedFd) -> Result<ParcelFileDescriptor> {
        wrapped.as_file().write_all(b"hello ")?;
        Ok(ParcelFileDescriptor::new(raw.try_clone()?))
    }
}

struct Listener(Sender<i32>);

impl IListener for Listener {
    fn on_event(&self, event: i32) -> Result<()> {
        self.0.send(event).unwrap();
        Ok(())
    }
}

fn values() -> BpValues {
    BpValues::new(BnValues::new_binder(Service).into())
}

fn directions() -> BpDirections {
    BpDirections::new(BnDirections::new_binder(Service).into())
}

fn objects() -> BpObjects {
    BpObjects::new(BnObjects::new_binder(Service).into())
}

#[test]
fn primitives_arrive_in_order() {
    let text = values().describe(true, -2, 0xffff, -4, 1 << 40, 0.5, -0.25);
    assert_eq!(text.unwrap(), "true -2 65535 -4 1099511627776 0.5 -0.25");
}

#[test]
fn arrays_lists_and_maps_cross_both_ways() {
    assert_eq!(values().reverse(&[1, 2, 255]).unwrap(), [255, 2, 1]);
    assert_eq!(values().split("a bc").unwrap(), ["a", "bc"]);
    let map = BTreeMap::from([("a".to_owned(), vec![1, 2]), (String::new(), vec![])]);
    assert_eq!(values().echo_map(&map).unwrap(), map);
}

#[test]
fn null_is_distinct_from_empty() {
    for text in [None, Some("")] {
        assert_eq!(values().echo_nullable(text).unwrap().as_deref(), text);
    }
    for points in [
        None,
        Some(&[][..]),
        Some(&[None, Some(Point { x: 1, y: 2 })]),
    ] {
        assert_eq!(values().echo_points(points).unwrap().as_deref(), points);
    }
}

#[test]
fn a_services_error_reaches_the_caller() {
    assert_eq!(
        values().fail(7),
        Err(Status::service_specific(7, "as asked"))
    );
}

#[test]
fn an_unknown_code_is_an_unknown_transaction() {
    let binder = Binder::from(BnValues::new_binder(Service));
    let status = binder
        .call("calls.IValues", 99, |_| Ok(()), |_| Ok(()))
        .unwrap_err();
    assert_eq!(
        status.kind(),
        StatusKind::Transport(TransportError::UnknownTransaction)
    );
}

#[test]
fn a_missing_argument_is_named() {
    let binder = Binder::from(BnValues::new_binder(Service));
    let status = binder
        .call("calls.IValues", 1, |data| data.write(&true), |_| Ok(()))
        .unwrap_err();
    assert!(
        status
            .message()
            .starts_with("argument `small` of `describe`: "),
        "{status}"
    );
}

#[test]
fn an_out_array_keeps_its_length_but_not_its_contents() {
    let (mut target, mut doubled) = (vec![9; 3], vec![4, 5]);
    assert_eq!(
        directions().copy(&[1, 2], &mut target, &mut doubled),
        Ok(-1)
    );
    assert_eq!((target, doubled), (vec![1, 2, 0], vec![8, 10]));
}

#[test]
fn other_out_arguments_start_from_their_defaults() {
    let (mut names, mut point, mut grid) =
        (vec!["old".to_owned()], Point { x: 5, y: 5 }, [[5; 2]; 2]);
    directions()
        .fill(&mut names, &mut point, &mut grid)
        .unwrap();
    assert_eq!(names, ["new"]);
    assert_eq!((point, grid), (Point { x: 1, y: 0 }, [[0, 0], [1, 0]]));
}

#[test]
fn an_inout_parcelable_goes_there_and_back() {
    let mut point = Point { x: 5, y: 5 };
    directions().shift(&mut point).unwrap();
    assert_eq!(point, Point { x: 6, y: 5 });
}

#[test]
fn a_nullable_out_array_may_be_null_or_hold_nulls() {
    for (mut names, expected) in [
        (None, None),
        (
            Some(vec![None; 2]),
            Some(vec![Some("first".to_owned()), None]),
        ),
    ] {
        directions().fill_nullable(&mut names).unwrap();
        assert_eq!(names, expected);
    }
}

#[test]
fn a_huge_out_length_is_refused_before_allocating() {
    let binder = Binder::from(BnDirections::new_binder(Service));
    let empty_then_huge =
        |data: &mut ferrobinder::Parcel| data.write(&0).and(data.write(&i32::MAX));
    let status = binder
        .call("calls.IDirections", 1, empty_then_huge, |_| Ok(()))
        .unwrap_err();
    assert!(
        status
            .message()
            .starts_with("argument `target` of `copy`: asks for 2147483647"),
        "{status}"
    );
}

#[test]
fn a_service_calls_oneway_listeners_back() {
    let (sender, events) = mpsc::channel();
    let listener = BnListener::new_binder(Listener(sender));
    objects().notify(&[listener.clone(), listener], 3).unwrap();
    assert_eq!(events.iter().take(2).collect::<Vec<_>>(), [3, 3]);
}

#[test]
fn binders_keep_their_identity() {
    let listener = BnListener::new_binder(Listener(mpsc::channel().0));
    assert_eq!(objects().echo_listener(None), Ok(None));
    assert_eq!(
        objects().echo_listener(Some(&listener)),
        Ok(Some(listener.clone()))
    );
    let mut copies = vec![None; 2];
    objects().spread(listener.as_binder(), &mut copies).unwrap();
    assert_eq!(copies, [None, Some(listener.into())]);
}

#[test]
fn an_explicit_id_counts_from_the_first_call_code() {
    let binder = Binder::from(BnObjects::new_binder(Service));
    let no_listeners = |data: &mut ferrobinder::Parcel| data.write(&0).and(data.write(&3));
    assert_eq!(
        binder.call("calls.IObjects", 11, no_listeners, |_| Ok(())),
        Ok(())
    );
}

#[test]
fn both_kinds_of_descriptor_reach_the_same_pipe() {
    let (mut reader, writer) = std::io::pipe().unwrap();
    let wrapped = ParcelFileDescriptor::new(writer.try_clone().unwrap());
    let returned = objects().greet(&wrapped, &writer.into()).unwrap();
    returned.as_file().write_all(b"world").unwrap();
    let mut text = [0; 11];
    reader.read_exact(&mut text).unwrap();
    assert_eq!(&text, b"hello world");
}

#[test]
fn an_interfaces_constants_keep_their_values() {
    assert_eq!(<dyn IValues>::LIMIT, 16);
    assert_eq!(<dyn IValues>::GREETING, "say \"hi\"\n*/ {}");
}
