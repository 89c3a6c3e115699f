//! The verb `dump`. As `dumpsys` does, it gives the service a pipe and a time limit. The terminal
//! would let it read what the user types, and for as long as it likes.

use std::io::{self, PipeReader, Read, Write};
use std::sync::mpsc::{self, SyncSender};
use std::thread;
use std::time::{Duration, Instant};

use anyhow::{Context, Result, anyhow};
use clap::Args;
use ferrobinder_kernel::ServiceManager;

use crate::{inspect, seconds};

/// Together they say how far the service may be ahead of a slow reader, such as a pager.
const CHUNK_SIZE: usize = 64 * 1024;
const MAX_CHUNKS: usize = 4096;

#[derive(Args)]
pub(crate) struct Dump {
    /// Give up after this long
    #[arg(short, long, value_name = "SECONDS", default_value = "10")]
    #[arg(value_parser = seconds::parse)]
    timeout: Duration,
    #[command(flatten)]
    target: inspect::Target,
}

enum Event {
    Text(Vec<u8>),
    Closed(io::Result<()>),
    Replied(ferrobinder::Result<()>),
}

/// Each has the time when it happened, which a slow reader does not change.
type Events = SyncSender<(Instant, Event)>;

impl Dump {
    pub(crate) fn run(self, manager: &ServiceManager) -> Result<()> {
        let (name, args) = self.target.split();
        let service = inspect::find(manager, &name)?;
        let (read_end, write_end) = io::pipe().context("cannot make a pipe")?;
        let (events, inbox) = mpsc::sync_channel(MAX_CHUNKS);
        let (replies, start) = (events.clone(), Instant::now());
        thread::Builder::new().spawn(move || drain(read_end, &events))?;
        thread::Builder::new().spawn(move || {
            let args: Vec<&str> = args.iter().map(String::as_str).collect();
            let outcome = service.dump(write_end, &args);
            let _ = replies.send((Instant::now(), Event::Replied(outcome)));
        })?;

        let failed = || format!("cannot dump `{name}`");
        let (mut reply, mut is_closed) = (None, false);
        let mut out = io::stdout().lock();
        while reply.is_none() || !is_closed {
            let next = inbox.recv_timeout(self.timeout.saturating_sub(start.elapsed()));
            match next.ok().filter(|(time, _)| *time - start <= self.timeout) {
                Some((_, Event::Text(text))) => out.write_all(&text).and_then(|()| out.flush())?,
                Some((_, Event::Closed(outcome))) => {
                    outcome.with_context(failed)?;
                    is_closed = true;
                }
                Some((_, Event::Replied(outcome))) => reply = Some(outcome),
                None => break,
            }
        }
        match (reply.transpose().with_context(failed)?, is_closed) {
            (Some(()), true) => Ok(()),
            _ => Err(anyhow!(
                "`{name}` has not finished its dump after {:?}; --timeout gives it longer",
                self.timeout
            )),
        }
    }
}

fn drain(mut pipe: PipeReader, events: &Events) {
    let mut chunk = vec![0; CHUNK_SIZE];
    let outcome = loop {
        let text = match pipe.read(&mut chunk) {
            Ok(0) => break Ok(()),
            Ok(count) => Event::Text(chunk[..count].to_vec()),
            Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
            Err(error) => break Err(error),
        };
        if events.send((Instant::now(), text)).is_err() {
            return;
        }
    };
    let _ = events.send((Instant::now(), Event::Closed(outcome)));
}
