//! The `ferrobinder` command.

mod aidl;
mod arguments;
mod call;
mod dump;
mod hex;
mod inspect;
mod seconds;
mod service_manager;

use std::io;
use std::path::PathBuf;
use std::process::ExitCode;

use clap::{Args, Parser, Subcommand};
use ferrobinder_kernel::{Driver, DriverBuilder, Marker, ServiceManager};

/// Compiles AIDL, runs a service manager, and calls Binder services.
///
/// Exits with 0 on success, 1 on failure, and 2 if the command line is wrong.
#[derive(Parser)]
#[command(name = "ferrobinder", version)]
struct Cli {
    #[command(flatten)]
    settings: Settings,
    #[command(subcommand)]
    verb: Verb,
}

#[derive(Args)]
struct Settings {
    /// The binder device [default: $FERROBINDER_DEVICE, or /dev/binder]
    #[arg(long, value_name = "PATH")]
    device: Option<PathBuf>,
    /// The API level whose wire to speak [default: $FERROBINDER_API, the system's, or 36]
    #[arg(long, value_name = "LEVEL")]
    api: Option<u32>,
    /// SYST, VNDR, RECO or UNKN [default: $FERROBINDER_MARKER, VNDR on vndbinder, or SYST]
    #[arg(long)]
    marker: Option<Marker>,
}

#[derive(Subcommand)]
enum Verb {
    /// Compile AIDL to Rust or Kotlin, or check it against an older version
    Aidl(aidl::Aidl),
    /// Be the service manager, on a system that has none
    Servicemanager(service_manager::Options),
    /// List the services and their interfaces
    List,
    /// Say whether a service is there
    Check { name: String },
    /// Have a service describe its state
    Dump(dump::Dump),
    /// Call a method by its code, and print the reply in hex
    Call(call::Call),
}

impl Settings {
    fn builder(self) -> DriverBuilder {
        let mut builder = Driver::builder();
        if let Some(device) = self.device {
            builder = builder.device(device);
        }
        if let Some(api_level) = self.api {
            builder = builder.api_level(api_level);
        }
        if let Some(marker) = self.marker {
            builder = builder.marker(marker);
        }
        builder
    }

    fn connect(self) -> ferrobinder_kernel::Result<ServiceManager> {
        self.builder().open()?.service_manager()
    }
}

fn run(Cli { settings, verb }: Cli) -> anyhow::Result<ExitCode> {
    match verb {
        Verb::Aidl(aidl) => return aidl.run(),
        Verb::Servicemanager(options) => options.run(settings.builder())?,
        Verb::List => inspect::list(&settings.connect()?)?,
        Verb::Check { name } => return inspect::check(&settings.connect()?, &name),
        Verb::Dump(dump) => dump.run(&settings.connect()?)?,
        Verb::Call(call) => call.run(|| settings.connect())?,
    }
    Ok(ExitCode::SUCCESS)
}

fn main() -> ExitCode {
    env_logger::init_from_env(env_logger::Env::new().default_filter_or("warn"));
    run(Cli::parse()).unwrap_or_else(|error| {
        if let Some(usage) = error.downcast_ref::<clap::Error>() {
            usage.exit();
        }
        // A reader such as `head` has seen all that it wants.
        if error.downcast_ref().map(io::Error::kind) != Some(io::ErrorKind::BrokenPipe) {
            eprintln!("error: {error:#}");
        }
        ExitCode::FAILURE
    })
}
