//! Builds Android 10's libbinder and `Parcel`'s JNI, from the source that Debian keeps.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::Result;

use crate::beds::edits::{self, Edit};
use crate::job::Job;
use crate::tools::slot::Slot;
use crate::tools::{self, ANDROID_HEADERS, CXX, JNI_HEADERS, apt};
use crate::{paths, progress};

const LIBRARIES: &str = "/usr/lib/x86_64-linux-gnu/android";

struct Source {
    /// Its path in Debian's pool.
    archive: &'static str,
    sha256: &'static str,
    members: &'static [&'static str],
}

const SOURCES: [Source; 2] = [
    Source {
        archive: "main/a/android-platform-frameworks-native/\
            android-platform-frameworks-native_10.0.0%2br36.orig.tar.gz",
        sha256: "e7897848382e491f375690ea3332961463e4bcd87db6c131b6f0bb18dec3a3c0",
        members: &["libs/binder", "libs/binderthreadstate"],
    },
    Source {
        archive: "main/a/android-platform-frameworks-base/\
            android-platform-frameworks-base_10.0.0%2br36.orig.tar.xz",
        sha256: "67251bc9a4152b0d4783653d9d45ec815349771f501f28a8f96479848cfee26b",
        members: &[
            "core/jni/android_os_Parcel.cpp",
            "core/jni/android_os_Parcel.h",
            "core/jni/android_util_Binder.h",
        ],
    },
];

const PARCEL: &str = "libs/binder/Parcel.cpp";

const EDITS: &[Edit] = &[
    // There is no driver.
    [
        "libs/binder/ProcessState.cpp",
        "LOG_ALWAYS_FATAL_IF(mDriverFD < 0",
        "LOG_ALWAYS_FATAL_IF(false",
    ],
    // HotSpot has no `@CriticalNative`.
    [
        "core/jni/android_os_Parcel.cpp",
        "(jlong nativePtr",
        "(JNIEnv*, jclass, jlong nativePtr",
    ],
    // The rest are explained in `imitations.h`.
    [PARCEL, "GATHER (1 << 31)", "GATHER bed::gatherBit()"],
    [
        PARCEL,
        "writeInt32(threadState->shouldPropagate",
        "if (bed::tokenHasWorkSource()) writeInt32(threadState->shouldPropagate",
    ],
    [
        PARCEL,
        "workSource = readInt32()",
        "workSource = bed::tokenHasWorkSource() ? readInt32() : -1",
    ],
    [
        PARCEL,
        "off + sizeof(flat_binder_object) <=",
        "off + bed::bytesThatCountAsObject(sizeof(flat_binder_object)) <=",
    ],
    [
        PARCEL,
        "(size_t upperBound) const\n{",
        "(size_t upperBound) const\n{ if (!bed::readsHideObjects()) return NO_ERROR;",
    ],
    [
        PARCEL,
        "if (objectsSize == 0) {",
        "if (objectsSize == 0) { bed::lastObjectIsDropped();",
    ],
];

/// Returns the library, which is built again whenever our part of it has changed.
pub(super) fn cached() -> Result<PathBuf> {
    let own = paths::root().join(super::FOLDER).join("native");
    let slot = Slot::named(&format!("libbinder-{}", edits::fingerprint(EDITS, &own)?))?;
    slot.fill(|folder| {
        tools::require(&[CXX, ANDROID_HEADERS, JNI_HEADERS])?;
        let source = Slot::named("android-10-source")?.fill(fetch)?;
        progress::step("Building Android 10's libbinder", || {
            compile(&source, &own, folder)
        })
    })
}

fn fetch(folder: &Path) -> Result<PathBuf> {
    progress::step("Fetching Android 10's source", || {
        for source in SOURCES {
            let archive = folder.join("archive");
            apt::download_from_pool(source.archive, source.sha256, &archive)?;
            let tar = Job::new("tar", "tar").args(["--extract", "--no-same-owner", "--file"]);
            let tar = tar.arg(&archive).args(source.members);
            tar.directory(folder).run()?;
            fs::remove_file(archive)?;
        }
        Ok(folder.to_owned())
    })
}

fn compile(source: &Path, own: &Path, folder: &Path) -> Result<PathBuf> {
    edits::apply(EDITS, source, folder)?;
    let library = folder.join("libbinder.so");
    let includes = [
        // First, so that an edited file hides its original.
        folder.to_owned(),
        source.to_owned(),
        source.join("core/jni"),
        source.join("libs/binder/include"),
        source.join("libs/binderthreadstate/include"),
        own.join("include"),
        "/usr/include/android".into(),
        "/usr/include/android/nativehelper".into(),
    ];
    Job::new("c++", "c++")
        .args(["-std=gnu++17", "-DNDEBUG", "-w", "-fpermissive"])
        .args(["-shared", "-fPIC", "-Wl,-z,defs"])
        // What Java cannot reach is dropped, with its need for the rest of libbinder.
        .args(["-fvisibility=hidden", "-ffunction-sections"])
        .args(["-fdata-sections", "-Wl,--gc-sections"])
        .args(includes.iter().flat_map(|it| [Path::new("-I"), it]))
        .arg(own.join("library.cpp"))
        .args([format!("-L{LIBRARIES}"), format!("-Wl,-rpath,{LIBRARIES}")])
        .args(["-lutils", "-lcutils", "-lbase", "-llog", "-o"])
        .arg(&library)
        .run()?;
    Ok(library)
}
