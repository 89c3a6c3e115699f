//! Builds Android 10's class library and ART's launcher, which Debian has only as source.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::{fs, thread};

use anyhow::Result;

use super::debian;
use crate::beds::edits::{self, Edit};
use crate::beds::releases;
use crate::job::Job;
use crate::tools::slot::Slot;
use crate::tools::{self, CLANG, DPKG_SOURCE, MAKE, jdk};
use crate::{paths, progress};

const EDITS: &[Edit] = &[
    // Debian's ICU has its data built in.
    [
        "luni/src/main/native/libcore_icu_ICU.cpp",
        "if (icu_datamap_from_runtime_module_ == nullptr)",
        "if (false)",
    ],
    [
        "luni/src/main/native/libcore_icu_ICU.cpp",
        "IcuDataMap::Create(getRuntimeModulePath())",
        "nullptr",
    ],
    // glibc's functions stand in for fdlibm's.
    [
        "ojluni/src/main/native/StrictMath.c",
        "\"../../external/fdlibm/fdlibm.h\"",
        "<math.h>",
    ],
    ["ojluni/src/main/native/StrictMath.c", "ieee_", ""],
    // Methods of later releases that the framework or a suite calls, and D8 does not supply.
    [
        "luni/src/main/java/android/system/Os.java",
        "class Os {",
        r#"class Os {
            private static native int createMemory(String name, int flags);
            public static FileDescriptor memfd_create(String name, int flags) throws ErrnoException {
                FileDescriptor memory = new FileDescriptor();
                memory.setInt$(createMemory(name, flags));
                if (memory.getInt$() < 0) throw new ErrnoException("memfd_create", -memory.getInt$());
                return memory;
            }"#,
    ],
    [
        "ojluni/src/main/java/java/io/InputStream.java",
        "implements Closeable {",
        "implements Closeable {
            public byte[] readAllBytes() throws IOException {
                return libcore.io.Streams.readFullyNoClose(this);
            }",
    ],
    [
        "ojluni/src/main/java/java/lang/ref/Reference.java",
        "class Reference<T> {",
        "class Reference<T> {
            public final boolean refersTo(T object) { return getReferent() == object; }",
    ],
    [
        "ojluni/src/main/java/java/util/stream/Stream.java",
        "BaseStream<T, Stream<T>> {",
        "BaseStream<T, Stream<T>> {
            default java.util.List<T> toList() { return collect(Collectors.toList()); }",
    ],
];

/// Returns the folder that ART takes for the root of a device. Its Java is in `classes`.
pub(super) fn cached() -> Result<PathBuf> {
    let own = paths::root().join(super::FOLDER).join("native");
    let version = edits::fingerprint((EDITS, debian::PACKAGES), &own)?;
    Slot::named(&format!("art-{version}"))?.fill(|bed| {
        tools::require(&[CLANG, DPKG_SOURCE, MAKE])?;
        progress::step("Fetching ART", || debian::unpack(bed))?;
        let android_10 = releases::fetch_framework(29)?;
        progress::step("Building ART's class library", || {
            edits::apply(EDITS, &bed.join("libcore"), &bed.join("libcore"))?;
            compile_natives(bed, &own)?;
            take_unicode_and_time_zones(bed, &android_10)?;
            compile_java(&bed.join("libcore"), &bed.join("classes"))
        })?;
        for finished in ["art", "libcore", "objects"] {
            fs::remove_dir_all(bed.join(finished))?;
        }
        Ok(bed.to_owned())
    })
}

fn compile_natives(bed: &Path, own: &Path) -> Result<()> {
    // A copy, since make cannot take a path with a space in it.
    let copy = Job::new("cp", "cp").arg("--recursive").arg(own);
    copy.arg(bed.join("own")).run()?;
    let jobs = format!("--jobs={}", thread::available_parallelism()?);
    let make = Job::new("make", "make").directory(bed);
    make.args(["--silent", "--file=own/Makefile", &jobs])
        .run()
        .map(drop)
}

/// Debian's source lacks both.
fn take_unicode_and_time_zones(bed: &Path, android_10: &Path) -> Result<()> {
    let classes = paths::emptied(bed.join("classes"))?;
    super::extract(android_10, "android/icu", &classes)?;
    super::extract(android_10, "usr/share/zoneinfo", bed)?;
    fs::create_dir(bed.join("etc"))?;
    Ok(fs::rename(
        bed.join("usr/share/zoneinfo"),
        bed.join("etc/tz"),
    )?)
}

fn compile_java(libcore: &Path, classes: &Path) -> Result<()> {
    let mut sources = BTreeSet::new();
    for list in ["openjdk_java_files.bp", "non_openjdk_java_files.bp"] {
        let text = fs::read_to_string(libcore.join(list))?;
        let listed = text.split('"').filter(|word| is_compiled(word));
        sources.extend(listed.map(|source| format!("{source}\n")));
    }
    fs::write(libcore.join("sources"), String::from_iter(sources))?;
    Job::new("javac", jdk::home()?.join("bin/javac"))
        .directory(libcore)
        .args(["-J-XX:TieredStopAtLevel=1", "-J-XX:+UseSerialGC"])
        .args(["-source", "8", "-target", "8", "-encoding", "UTF-8"])
        .args(["-nowarn", "-proc:none", "@sources"])
        .args(["-bootclasspath".as_ref(), classes, "-d".as_ref(), classes])
        .run()?;

    for resources in ["ojluni/src/main/resources", "luni/src/main/java"] {
        let find = Job::new("find", "find").directory(libcore.join(resources));
        find.args(["-type", "f", "!", "-name", "*.java"])
            .args(["-exec", "cp", "--parents", "--target-directory"])
            .arg(classes)
            .args(["{}", "+"])
            .run()?;
    }
    Ok(())
}

/// Of the stubs that javac needs for lambdas, all but two have a real class of the same name.
fn is_compiled(path: &str) -> bool {
    let is_only_a_stub = ["/LambdaMetafactory.java", "/SerializedLambda.java"];
    path.ends_with(".java")
        && !path.contains(['*', '\n'])
        && !path.contains("Java9Language")
        && (!path.contains("/lambda/") || is_only_a_stub.iter().any(|it| path.ends_with(it)))
}
