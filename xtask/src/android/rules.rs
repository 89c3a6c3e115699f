//! What the sample's library must be like, to load on every supported device.

use std::collections::BTreeSet;

use anyhow::{Result, ensure};

use super::abi::{API_LEVEL, Abi, PAGE_SIZE};
use super::elf::Library;
use super::linker::LIBRARY;
use super::platform;

/// In order, as are [`NEEDED`].
const EXPORTS: &[&str] = &["JNI_OnLoad"];
const NEEDED: &[&str] = &["libc.so", "libdl.so", "liblog.so"];

/// Fails with every rule that the library breaks, a line for each.
pub(super) fn check(library: &Library, abi: &Abi, size_limit: usize) -> Result<()> {
    let verdicts = [
        is_small(library, size_limit),
        fits_large_pages(library),
        can_be_named_in_a_crash(library),
        is_exactly("exports", &library.exports, EXPORTS),
        is_exactly("needs", &library.needed, NEEDED),
        imports_what_devices_have(library, abi),
    ];
    let faults = verdicts.into_iter().filter_map(Result::err);
    let faults: Vec<_> = faults
        .map(|fault| format!("{LIBRARY} for {} {fault}", abi.name))
        .collect();
    ensure!(faults.is_empty(), faults.join("\n"));
    Ok(())
}

fn is_small(&Library { size, .. }: &Library, limit: usize) -> Result<()> {
    ensure!(size < limit, "has {size} bytes; the limit is {limit}");
    Ok(())
}

fn fits_large_pages(&Library { alignment, .. }: &Library) -> Result<()> {
    ensure!(
        alignment >= PAGE_SIZE,
        "is aligned to {alignment} bytes, so it does not load where a page has {PAGE_SIZE}"
    );
    Ok(())
}

fn can_be_named_in_a_crash(library: &Library) -> Result<()> {
    let soname = library.soname.as_deref();
    ensure!(soname == Some(LIBRARY), "lacks the SONAME {LIBRARY}");
    ensure!(library.has_build_id, "has no build id");
    Ok(())
}

fn is_exactly(verb: &str, actual: &BTreeSet<String>, expected: &[&str]) -> Result<()> {
    let actual = Vec::from_iter(actual);
    ensure!(
        actual.iter().copied().eq(expected),
        "{verb} {actual:?}, not {expected:?}"
    );
    Ok(())
}

fn imports_what_devices_have(library: &Library, abi: &Abi) -> Result<()> {
    let listed = library.needed.iter().map(|n| platform::symbols(n, abi));
    let listed: BTreeSet<_> = listed.flatten().collect();
    let imports = library.strong_imports.iter().map(String::as_str);
    let unlisted: Vec<_> = imports.filter(|name| !listed.contains(name)).collect();
    ensure!(
        unlisted.is_empty(),
        "imports what API {API_LEVEL} may lack: {}. Look each up as the top of {} says. If API \
         {API_LEVEL} has it, add it there; if not, use `syscall` or `dlsym` instead.",
        unlisted.join(", "),
        platform::LIST_PATH
    );
    Ok(())
}

#[cfg(test)]
mod tests {
    use std::fs;

    use super::*;
    use crate::android::abi::ARM64;
    use crate::job::Job;

    const LIMIT: usize = 200_000;

    /// Links a library that keeps every rule but for `code` and `flags`, and returns its faults.
    /// The rules hold for any processor, so the C compiler that Rust links with will do.
    fn faults(code: &str, flags: &[&str]) -> String {
        let folder = tempfile::tempdir().unwrap();
        let link = |name: &str, code: &str, flags: &[&str]| {
            fs::write(folder.path().join("code.c"), code).unwrap();
            Job::new("cc", "cc")
                .directory(folder.path())
                .args(["-shared", "-fPIC", "-nostdlib", "-fno-stack-protector"])
                .args(["code.c", "-o", name, &format!("-Wl,-soname,{name}")])
                .args(["-Wl,--no-as-needed,--build-id,-z,max-page-size=16384"])
                .args(flags)
                .run()
                .unwrap();
        };
        for name in NEEDED.iter().chain(&["libandroid.so"]) {
            link(name, "", &[]);
        }
        let code = format!("void abort(void); void JNI_OnLoad(void) {{ abort(); }} {code}");
        link(LIBRARY, &code, &[NEEDED, flags].concat());

        let library = Library::read(&folder.path().join(LIBRARY)).unwrap();
        let error = check(&library, &ARM64, LIMIT).err();
        let faults = error.map(|error| error.to_string()).unwrap_or_default();
        faults.replace("libcalc.so for arm64-v8a ", "")
    }

    #[track_caller]
    fn assert_one_fault(faults: &str, part: &str) {
        assert!(faults.contains(part) && !faults.contains('\n'), "{faults}");
    }

    #[test]
    fn library_that_keeps_the_rules_passes() {
        assert_eq!(faults("", &[]), "");
    }

    #[test]
    fn large_library_fails() {
        let code = "__attribute__((used)) static const char ballast[200000] = {1};";
        assert_one_fault(&faults(code, &[]), "the limit is 200000");
    }

    #[test]
    fn alignment_for_small_pages_fails() {
        let faults = faults("", &["-Wl,-z,max-page-size=4096"]);
        assert_one_fault(&faults, "is aligned to 4096 bytes");
    }

    #[test]
    fn library_that_a_crash_report_cannot_name_fails() {
        assert_one_fault(&faults("", &["-Wl,-soname,other.so"]), "lacks the SONAME");
        assert_one_fault(&faults("", &["-Wl,--build-id=none"]), "has no build id");
    }

    #[test]
    fn extra_or_missing_export_fails() {
        let extra = faults("void leak(void) {}", &[]);
        assert_one_fault(&extra, r#"exports ["JNI_OnLoad", "leak"]"#);
        assert_one_fault(&faults("", &["-fvisibility=hidden"]), "exports []");
    }

    #[test]
    fn need_of_another_library_fails() {
        let faults = faults("", &["libandroid.so"]);
        assert_one_fault(&faults, r#"needs ["libandroid.so", "#);
    }

    #[test]
    fn import_from_a_later_api_level_fails_unless_it_is_weak() {
        let import = |attribute| {
            let user = "__attribute__((used)) static void user(void) { memfd_create(); }";
            faults(&format!("{attribute} void memfd_create(void); {user}"), &[])
        };
        assert_one_fault(&import(""), "API 21 may lack: memfd_create. Look each up");
        assert_eq!(import("__attribute__((weak))"), "");
    }
}
