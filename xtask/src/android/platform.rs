//! The functions and variables of Android's libraries that the sample may import.

use super::abi::Abi;

pub(super) const LIST_PATH: &str = "xtask/src/android/api-21.txt";
pub(super) const LIST: &str = include_str!("api-21.txt");
pub(super) const LIBRARIES: [&str; 4] = ["libc.so", "libdl.so", "liblog.so", "libm.so"];

/// What the list has under the heading `[library]`, for this ABI.
pub(super) fn symbols(library: &str, abi: &Abi) -> Vec<&'static str> {
    symbols_in(LIST, library, abi)
}

fn symbols_in<'a>(list: &'a str, library: &str, abi: &Abi) -> Vec<&'a str> {
    let headings = [format!("[{library}]"), format!("[{library} {}]", abi.name)];
    let mut applies = false;
    let mut symbols = Vec::new();
    for line in list.lines().filter(|line| !line.starts_with('#')) {
        if line.starts_with('[') {
            applies = headings.iter().any(|heading| heading == line);
        } else if applies {
            symbols.extend(line.split_whitespace());
        }
    }
    symbols
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::android::abi::{ARM64, ARMV7};

    #[test]
    fn heading_limits_symbols_to_a_library_and_an_abi() {
        let list = "[libc.so]\n# no\na b\n\n[libc.so armeabi-v7a]\nc\n[libm.so]\nd";
        assert_eq!(symbols_in(list, "libc.so", &ARM64), ["a", "b"]);
        assert_eq!(symbols_in(list, "libc.so", &ARMV7), ["a", "b", "c"]);
    }
}
