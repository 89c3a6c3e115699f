//! Where things are.

use std::path::{self, Path, PathBuf};
use std::sync::LazyLock;
use std::{env, fs};

use anyhow::{Context, Result};

/// The top of the repository.
pub(crate) fn root() -> &'static Path {
    let package = Path::new(env!("CARGO_MANIFEST_DIR"));
    package.parent().expect("xtask is in the repository")
}

/// Where cargo leaves programs and libraries: `target/debug`, unless it is told otherwise.
pub(crate) fn native() -> &'static Path {
    static PROGRAM: LazyLock<PathBuf> =
        LazyLock::new(|| env::current_exe().expect("a running program has a path"));
    PROGRAM.parent().expect("a program is in a directory")
}

/// `target/xtask`, for logs and working files.
pub(crate) fn scratch() -> Result<PathBuf> {
    let scratch = native().with_file_name("xtask");
    fs::create_dir_all(&scratch).with_context(|| format!("cannot create {}", scratch.display()))?;
    Ok(scratch)
}

/// Makes `folder` exist, with nothing in it.
pub(crate) fn emptied(folder: PathBuf) -> Result<PathBuf> {
    let failure = || format!("cannot empty {}", folder.display());
    if folder.exists() {
        fs::remove_dir_all(&folder).with_context(failure)?;
    }
    fs::create_dir_all(&folder).with_context(failure)?;
    Ok(folder)
}

/// What outlives `cargo clean`, and serves every clone.
pub(crate) fn cache() -> Result<PathBuf> {
    let chosen = env::var_os("XDG_CACHE_HOME").filter(|path| !path.is_empty());
    let base = chosen.map(PathBuf::from);
    let base = base.or_else(|| Some(env::home_dir()?.join(".cache")));
    let base = base.context("there is no home directory; set XDG_CACHE_HOME")?;
    let cache = path::absolute(base.join("ferrobinder"))?;
    fs::create_dir_all(&cache).with_context(|| format!("cannot create {}", cache.display()))?;
    Ok(cache)
}
