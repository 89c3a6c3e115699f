//! Fetches Debian's kernel, which has the binder driver as a module, and a shell to boot into.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};

use crate::job::Job;
use crate::tools::{self, Missing, apt};
use crate::{paths, progress};

/// Names the cache's folder. Raise it when the folder's contents change.
const EDITION: u32 = 1;
const MODULES: &[&str] = &[
    "virtio_pci",
    "9pnet_virtio",
    "9p",
    "overlay",
    "binder_linux",
];

/// Returns a folder with `vmlinuz`, `busybox`, and `modules` whose names sort in loading order.
pub(super) fn cached() -> Result<PathBuf> {
    let cache = paths::cache()?;
    let kernel = cache.join(format!("kernel-{EDITION}"));
    if !kernel.exists() {
        let package = current_package()?;
        let work = tempfile::tempdir_in(cache)?;
        let title = format!("Fetching {package}");
        let fetched = progress::step(&title, || fetch(&package, work.path()))?;
        // The folder appears whole or not at all, and another run may have been first.
        fs::rename(fetched, &kernel).or_else(|e| if kernel.exists() { Ok(()) } else { Err(e) })?;
    }
    Ok(kernel)
}

fn current_package() -> Result<String> {
    apt::refresh()?;
    let description = apt::describe("linux-image-amd64").unwrap_or_default();
    let depends = description.lines().find(|l| l.starts_with("Depends: "));
    let mut words = depends.unwrap_or_default().split([' ', ',']);
    let package = words.find(|word| word.starts_with("linux-image-"));
    let missing = || {
        let remedy = "on Debian, run `sudo apt-get update`; elsewhere, see docs/development.md";
        Missing(format!("the package linux-image-amd64 ({remedy})"))
    };
    Ok(package.ok_or_else(missing)?.to_owned())
}

/// Unpacks the packages without installing them, so it needs no root.
fn fetch(package: &str, work: &Path) -> Result<PathBuf> {
    let download = apt::get("download").args([package, "busybox-static"]);
    download.directory(work).run()?;
    let tree = work.join("tree");
    for archive in fs::read_dir(work)?.collect::<Result<Vec<_>, _>>()? {
        let extract = Job::new("dpkg-deb", "dpkg-deb").arg("--extract");
        extract.arg(archive.path()).arg(&tree).run()?;
    }

    let release = package.trim_start_matches("linux-image-");
    let kernel = work.join("kernel");
    fs::create_dir_all(kernel.join("modules"))?;
    let keep = |from: PathBuf, to: &str| {
        fs::copy(&from, kernel.join(to)).with_context(|| format!("cannot copy {}", from.display()))
    };
    keep(tree.join(format!("boot/vmlinuz-{release}")), "vmlinuz")?;
    let busybox = prefix_of("bin/busybox", &tree).join("bin/busybox");
    keep(busybox, "busybox")?;
    for (index, module) in modules(&tree, release)?.into_iter().enumerate() {
        let name = module.file_name().unwrap_or_default().display().to_string();
        keep(module, &format!("modules/{index:02}-{name}"))?;
    }
    Ok(kernel)
}

/// The files of [`MODULES`], each after those that it depends on.
fn modules(tree: &Path, release: &str) -> Result<Vec<PathBuf>> {
    let prefix = prefix_of("lib/modules", tree);
    let depmod = kmod("depmod")?.arg("--basedir").arg(&prefix);
    depmod.arg(release).run()?;
    let plan = kmod("modprobe")?
        .args(["--config", "/dev/null", "--set-version", release])
        .arg("--dirname")
        .arg(&prefix)
        .args(["--show-depends", "--all"])
        .args(MODULES)
        .run()?;

    let mut files = Vec::new();
    for file in plan.lines().filter_map(|line| line.strip_prefix("insmod ")) {
        let file = PathBuf::from(file.trim_end());
        if !files.contains(&file) {
            files.push(file);
        }
    }
    ensure!(!files.is_empty(), "modprobe lists no module:\n{plan}");
    Ok(files)
}

fn kmod(program: &str) -> Result<Job> {
    let path = tools::find(program).ok_or_else(|| Missing(program.to_owned()))?;
    Ok(Job::new(program, path))
}

/// Newer Debian releases have moved `bin` and `lib` under `usr`.
fn prefix_of(path: &str, tree: &Path) -> PathBuf {
    let usr = tree.join("usr");
    if usr.join(path).exists() {
        usr
    } else {
        tree.to_owned()
    }
}
