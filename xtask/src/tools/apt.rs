//! Debian's packages.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};

use anyhow::{Context, Result, bail};
use nix::unistd::Uid;

use crate::job::Job;
use crate::progress;

/// Installs one package out of each list of choices. Without root, the error says how to.
pub(super) fn install(wanted: &[&[&str]]) -> Result<()> {
    if wanted.is_empty() || super::find("apt-get").is_none() {
        return Ok(());
    }
    refresh()?;
    let packages: Vec<_> = wanted.iter().filter_map(|names| choose(names)).collect();
    if packages.is_empty() {
        return Ok(());
    }
    let list = packages.join(" ");
    if !Uid::effective().is_root() {
        bail!("To install what is missing, run: sudo apt-get install {list}");
    }
    let install = get("install").args(["--yes", "--no-install-recommends"]);
    progress::step(&format!("Installing {list}"), || {
        install.args(packages).run().map(drop)
    })
}

/// Updates the package lists once, if this user may. A new machine has none, or stale ones.
pub(crate) fn refresh() -> Result<()> {
    static DONE: AtomicBool = AtomicBool::new(false);
    let can = Uid::effective().is_root() && super::find("apt-get").is_some();
    if can && !DONE.swap(true, Ordering::Relaxed) {
        progress::step("Updating the package lists", || get("update").run())?;
    }
    Ok(())
}

/// `apt-get VERB`, asking no questions.
pub(crate) fn get(verb: &str) -> Job {
    Job::new(&format!("apt-get {verb}"), "apt-get")
        .env("DEBIAN_FRONTEND", "noninteractive")
        .args(["--quiet", "--option", "DPkg::Lock::Timeout=300", verb])
}

/// What the package lists say about a package, if they have it.
pub(crate) fn describe(package: &str) -> Option<String> {
    let show = Job::new("apt-cache", "apt-cache").args(["show", "--no-all-versions", package]);
    show.run().ok().filter(|text| text.contains("Package: "))
}

/// Downloads and verifies a file in the pool of this machine's mirror, without root.
pub(crate) fn download_from_pool(path: &str, sha256: &str, file: &Path) -> Result<()> {
    Job::new("apt-helper", "/usr/lib/apt/apt-helper")
        .args(["download-file", &format!("{}/pool/{path}", mirror()?)])
        .arg(file)
        .arg(format!("SHA256:{sha256}"))
        .run()
        .map(drop)
}

fn mirror() -> Result<String> {
    refresh()?;
    // Any package of the main archive shows where its pool is.
    let listing = get("download").args(["--print-uris", "aidl"]).run()?;
    let mirror = listing.split('\'').find_map(|it| it.split_once("/pool/"));
    let (mirror, _) = mirror.context("apt knows no mirror; run `sudo apt-get update`")?;
    Ok(mirror.to_owned())
}

/// Another release of Debian, with package lists of its own. It needs no root, and installs nothing.
pub(crate) struct OtherRelease {
    folder: PathBuf,
}

impl OtherRelease {
    /// Keeps the lists, and whatever is downloaded, in `folder`.
    pub(crate) fn open(codename: &str, folder: &Path) -> Result<Self> {
        let keys = "[signed-by=/usr/share/keyrings/debian-archive-keyring.gpg]";
        let archive = format!("{keys} {} {codename} main", mirror()?);
        let sources = format!("deb {archive}\ndeb-src {archive}\n");
        fs::write(folder.join("sources.list"), sources)?;
        fs::create_dir(folder.join("lists"))?;
        let home = folder.display();
        let settings = format!(
            r#"#clear APT::Update;
            APT::Sandbox::User "root";
            Dir::Cache "{home}";
            Dir::Etc {{ SourceList "{home}/sources.list"; SourceParts "-"; }};
            Dir::State {{ Lists "{home}/lists"; Status "/dev/null"; }};
            "#
        );
        fs::write(folder.join("apt.conf"), settings)?;
        let folder = folder.to_owned();
        let release = Self { folder };
        release.get("update").arg("--error-on=any").run()?;
        Ok(release)
    }

    pub(crate) fn get(&self, verb: &str) -> Job {
        let job = get(verb).directory(&self.folder);
        job.args(["--config-file", "apt.conf"])
    }
}

/// A package with no alternative is taken unseen, since the lists may not be there yet.
fn choose<'a>(choices: &[&'a str]) -> Option<&'a str> {
    match choices {
        [only] => Some(only),
        _ => choices.iter().copied().find(|p| describe(p).is_some()),
    }
}
