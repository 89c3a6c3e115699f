//! Writing a value to a parcel, and reading it back.

use std::hint::black_box;

use crate::timing::compare;

/// rsbinder is timed with a new parcel each time and with one that it reuses.
macro_rules! row {
    ($name:literal, $($value:ident: $type:ty),+) => {{
        let mut ours = || {
            let mut parcel = ferrobinder::Parcel::new();
            $(parcel.write(black_box(&$value)).unwrap();)+
            let mut reader = black_box(&parcel).reader();
            $(assert!(reader.read::<$type>().unwrap() == $value);)+
        };
        let theirs = |parcel: &mut rsbinder::Parcel| {
            parcel.set_data_position(0);
            $(parcel.write(black_box(&$value)).unwrap();)+
            black_box(&mut *parcel).set_data_position(0);
            $(assert!(parcel.read::<$type>().unwrap() == $value);)+
        };
        let mut reused = rsbinder::Parcel::new();
        compare($name, &mut ours, &mut [
            &mut || theirs(&mut rsbinder::Parcel::new()),
            &mut || theirs(&mut reused),
        ]);
    }};
}

pub(crate) fn measure() {
    let (a, b) = (12, 30);
    row!("codec/ints", a: i32, b: i32);
    let (ascii, chinese, emoji) = ("text".repeat(256), "中文".repeat(512), "😀".repeat(512));
    row!("codec/string1k", ascii: String);
    row!("codec/string1k_chinese", chinese: String);
    row!("codec/string1k_emoji", emoji: String);
    let english = format!("{0}’{0}", "some text ".repeat(50));
    row!("codec/string1k_english", english: String);
    let russian = "да, это русский ".repeat(64);
    row!("codec/string1k_russian", russian: String);
    let numbers: Vec<i32> = (0..1024).collect();
    row!("codec/int1024", numbers: Vec<i32>);
    let texts: Vec<String> = (0..100)
        .map(|number| format!("string number {number}"))
        .collect();
    row!("codec/strings100", texts: Vec<String>);
}
