//! Each session's own thread. It does what may block or run a user's code, for threads that must
//! do neither: it sends releases, drops binders, and reports the peer's death.

use std::mem;

use ferrobinder::__transport::report_death;

use super::exchange::{self, Outgoing};
use super::link::{Link, State};
use super::pool::Purpose;

pub(super) fn run(link: &Link) {
    loop {
        let mut state = link.wait_until(State::needs_keeper);
        if state.end.is_some() {
            break;
        }
        let (released, has_post) = (mem::take(&mut state.released), state.has_post());
        drop(state);
        drop(released);
        if has_post {
            post_releases(link);
        }
    }
    let proxies = link.update(|state| state.ledger.proxies());
    proxies.into_iter().for_each(|proxy| report_death(&proxy));

    // The peer's last oneway calls must still find their targets.
    let mut state = link.wait_until(|state| state.listening == 0);
    let held = (
        mem::take(&mut state.ledger),
        mem::take(&mut state.released),
        state.reception.take(),
    );
    drop(state);
    drop(held);
    link.oneways.finish();
    drop(link.wait_until(|state| state.readers == 0));
}

fn post_releases(link: &Link) {
    let Some(lease) = link.pool.take(Purpose::Post) else {
        return;
    };
    let mut outgoing = Outgoing::default();
    link.update(|state| outgoing.add_releases(link, state));
    if let Err(error) = exchange::send(link, &lease.connection, &outgoing, &[]) {
        link.fail(&error);
    }
}
