//! Every shell command ends in an exit code.
#![cfg(unix)]

use std::io::{self, Write};
use std::os::fd::AsFd;
use std::sync::mpsc;

use ferrobinder::__transport::{self as transport, Transaction, code};
use ferrobinder::android::ResultReceiver;
use ferrobinder::{Binder, Caller, Parcel, ParcelReader, Remotable, Result, ShellCommand, Status};

const SHELL_UID: u32 = 2000;

struct Console;

impl Remotable for Console {
    fn descriptor(&self) -> &str {
        "Console"
    }

    fn on_transact(&self, _: u32, data: &mut ParcelReader<'_>, _: &mut Parcel) -> Result<()> {
        data.enforce_interface("Console")
    }

    fn on_shell_command(&self, command: &mut ShellCommand) -> Result<i32> {
        match &*command.args[0] {
            "greet" => Ok(write!(command.stdout, "hello").map(|()| 0)?),
            "panic" => panic!("provoked"),
            other => Err(Status::illegal_argument(format!("no `{other}`"))),
        }
    }
}

/// Knows no commands, but may take their transaction itself.
struct Raw(fn(&mut ParcelReader<'_>) -> Result<()>);

impl Remotable for Raw {
    fn descriptor(&self) -> &str {
        "Raw"
    }

    fn on_transact(&self, _: u32, data: &mut ParcelReader<'_>, _: &mut Parcel) -> Result<()> {
        self.0(data)
    }
}

/// Returns the exit codes that are sent, and the output.
fn cmd(service: Binder, uid: u32, arg: &str) -> (Vec<i32>, String) {
    let (sender, codes) = mpsc::channel();
    let receiver = ResultReceiver::new(move |code, _| {
        sender.send(code).unwrap();
        Ok(())
    });
    let (output, stream) = io::pipe().unwrap();
    let mut data = Parcel::new();
    (0..3).for_each(|_| data.write(&stream.as_fd()).unwrap());
    data.write(&[arg][..]).unwrap();
    data.write(&None::<Binder>).unwrap();
    data.write(receiver.as_binder()).unwrap();
    let (code, oneway, caller) = (code::SHELL_COMMAND, false, transport::caller(1, uid));
    let transaction = Transaction {
        code,
        oneway,
        caller,
    };
    transport::serve(
        &service,
        transaction,
        &mut data.reader(),
        &mut Parcel::new(),
    )
    .unwrap();
    drop((data, stream));
    (
        codes.try_iter().collect(),
        io::read_to_string(output).unwrap(),
    )
}

#[test]
fn only_root_the_shell_and_the_own_user_run_commands() {
    for uid in [0, SHELL_UID, Caller::current().uid()] {
        assert_eq!(
            cmd(Binder::new(Console), uid, "greet"),
            (vec![0], "hello".into())
        );
    }
    let stranger = Caller::current().uid() + 10_123;
    assert_eq!(
        cmd(Binder::new(Console), stranger, "greet"),
        (vec![-1], String::new())
    );
}

#[test]
fn error_panic_and_refusal_go_to_standard_error() {
    let restricted = Binder::new_restricted(Console, |_| false);
    for (service, arg, expected) in [
        (
            Binder::new(Console),
            "dance",
            "IllegalArgumentException: no `dance`\n",
        ),
        (Binder::new(Console), "panic", "Rust panicked: provoked"),
        (restricted, "greet", "uid 2000 may not call `Console`"),
    ] {
        let (codes, output) = cmd(service, SHELL_UID, arg);
        assert_eq!(codes, [-1]);
        assert!(output.contains(expected), "{output}");
    }
}

#[test]
fn service_with_raw_codes_answers_for_itself_only_if_it_takes_the_transaction() {
    let codes_of = |on_transact| cmd(Binder::new(Raw(on_transact)), SHELL_UID, "").0;
    assert_eq!(codes_of(|data| Ok(_ = transport::copy_rest(data))), []);
    assert_eq!(codes_of(|_| Ok(())), [-38]);
    assert_eq!(codes_of(|_| Err(Status::unknown_transaction())), [-38]);
    assert_eq!(codes_of(|_| Err(Status::security("no token"))), [-38]);
    assert_eq!(codes_of(|_| panic!("provoked")), [-1]);
}
