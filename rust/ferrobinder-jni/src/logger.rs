//! Where `log` goes when the library has not chosen. A failed oneway call is reported nowhere else.

use std::sync::atomic::{AtomicBool, Ordering};

use log::LevelFilter;

const LEVEL: LevelFilter = match cfg!(debug_assertions) {
    true => LevelFilter::Debug,
    false => LevelFilter::Info,
};

/// Sends `log` to logcat on Android, and to standard error elsewhere, unless there is a logger.
///
/// A library has only one logger, for good. So [`export!`](crate::export) waits with this until
/// `on_load` and the first export's expression have run, and either may set its own. Call it
/// yourself if those log. [`init`](crate::init) and the conversions call it too.
#[inline(never)]
pub fn use_default_logger() {
    static HAS_TRIED: AtomicBool = AtomicBool::new(false);
    if HAS_TRIED.load(Ordering::Acquire) {
        return;
    }
    if log::set_logger(Box::leak(Box::new(platform_logger()))).is_ok() {
        log::set_max_level(LEVEL);
    }
    HAS_TRIED.store(true, Ordering::Release);
}

#[cfg(target_os = "android")]
fn platform_logger() -> impl log::Log {
    android_logger::AndroidLogger::new(android_logger::Config::default())
}

#[cfg(not(target_os = "android"))]
fn platform_logger() -> impl log::Log {
    use std::io::Write;

    struct StandardError;

    impl log::Log for StandardError {
        fn enabled(&self, _: &log::Metadata<'_>) -> bool {
            true
        }

        fn log(&self, record: &log::Record<'_>) {
            let line = format!(
                "{} {}: {}\n",
                record.level(),
                record.target(),
                record.args()
            );
            // There is nowhere left to report a failure to log.
            let _ = std::io::stderr().write_all(line.as_bytes());
        }

        fn flush(&self) {}
    }

    StandardError
}
