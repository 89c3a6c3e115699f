//! The value that each language also writes by hand.

use std::time::{Duration, UNIX_EPOCH};

use crate::mirror::data::{Change, Everything, Kind, Note, Numbers, Tree};
use crate::shapes::{Corner, Point};

pub fn note() -> Note {
    Note {
        id: u64::MAX,
        title: "tea".to_owned(),
        kind: Kind::Sketch,
    }
}

pub fn everything() -> Everything {
    let leaf = Tree {
        children: Vec::new(),
        next: None,
    };
    Everything {
        numbers: Numbers {
            flag: true,
            tiny: -1,
            tiny_unsigned: 200,
            small: -300,
            small_unsigned: 60_000,
            medium: -70_000,
            medium_unsigned: 4_000_000_000,
            large: i64::MIN,
            large_unsigned: u64::MAX - 1,
            offset: -5,
            size: 6,
            huge: -(1 << 64) - 2,
            huge_unsigned: u128::MAX - 3,
            single: 1.5,
            precise: -2.25,
        },
        text: "чай 🍵".to_owned(),
        wait: Duration::new(3, 4),
        time: UNIX_EPOCH - Duration::from_millis(1250),
        bytes: vec![0, 128, 255],
        digest: [1, 2, 3],
        ints: vec![7, -8],
        flags: vec![true, false],
        ports: vec![80, 65_535],
        grid: vec![vec![1, 2], vec![]],
        gaps: vec![Some(9), None],
        some_int: Some(0),
        no_int: None,
        some_kind: Some(Kind::VoiceMemo),
        some_texts: Some(vec!["a".to_owned()]),
        no_note: None,
        patch: Some(None),
        by_id: [(u32::MAX, note())].into(),
        by_kind: [(Kind::Text, None), (Kind::Sketch, Some(Duration::MAX))].into(),
        by_note: [(note(), [-1, 1].into())].into(),
        tags: ["hot".to_owned()].into(),
        octets: [1, 255].into(),
        changes: vec![
            Change::Cleared,
            Change::Note(note()),
            Change::Moved { from: 1, to: 2 },
            Change::Scribbled(vec![5], Some(-6)),
        ],
        tree: Tree {
            children: vec![leaf.clone()],
            next: Some(Box::new(leaf)),
        },
        point: Point { x: 3, y: 4 },
        corners: vec![Corner::BOTTOM, Corner::TOP],
        some_corner: Some(Corner::BOTTOM),
    }
}
