//! The command line of the virtual machine.

use std::num::NonZero;
use std::path::Path;
use std::time::Duration;
use std::{fs, thread};

use crate::job::Job;
use crate::machine::{self, DEVICES};

pub(crate) const PROGRAM: &str = "qemu-system-x86_64";
/// The name of the archive that the exchange folder must hold.
pub(super) const INITRD: &str = "initrd";

/// A machine with no network and no disk, whose console is standard output. It can read the host's
/// files, and write only to `exchange`.
pub(super) fn job(kernel: &Path, exchange: &Path) -> Job {
    let cores = thread::available_parallelism().map_or(2, NonZero::get);
    let devices = DEVICES.join(",");
    // With the same addresses in each process, the emulator translates a program's code only once.
    let speed = "mitigations=off norandmaps";
    let boot = format!("console=ttyS0 quiet panic=-1 {speed} binder_devices={devices}");
    let share = |options| format!("local,security_model=none,multidevs=remap,{options}");
    Job::new("QEMU", PROGRAM)
        // A path in QEMU's option lists would need escaping.
        .directory(exchange)
        // The guest limits each job, and powers off when idle.
        .limit(Duration::ZERO)
        .args(accelerators())
        .args([
            "-cpu",
            "max",
            "-m",
            "4G",
            "-smp",
            &cores.clamp(2, 8).to_string(),
        ])
        .args([
            "-nodefaults",
            "-no-reboot",
            "-display",
            "none",
            "-serial",
            "stdio",
        ])
        .args(["-virtfs", &share("mount_tag=host,path=/,readonly=on")])
        .args(["-virtfs", &share("mount_tag=exchange,path=.")])
        .args(["-append", &boot, "-initrd", INITRD, "-kernel"])
        .arg(kernel.join("vmlinuz"))
}

/// QEMU takes the first that starts.
fn accelerators() -> Vec<&'static str> {
    let mut options = Vec::new();
    if has_kvm() {
        options.extend(["-accel", "kvm"]);
    }
    options.extend(["-accel", "tcg,thread=multi"]);
    options
}

/// Some cloud machines offer `/dev/kvm` without the processor's support, and a guest hangs on it.
fn has_kvm() -> bool {
    let processors = fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let mut flags = processors.split_whitespace();
    flags.any(|flag| flag == "vmx" || flag == "svm") && machine::may_use("kvm")
}
