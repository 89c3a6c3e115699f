//! Oneway calls that have arrived. Those to one binder run one at a time, in the sender's order.
//!
//! They run on threads of their own, so that a slow one holds up no connection.

use std::collections::btree_map::Entry;
use std::collections::{BTreeMap, HashMap, VecDeque};
use std::sync::{Arc, Condvar, Mutex, PoisonError};
use std::time::Duration;
use std::{io, mem};

use ferrobinder::__transport::catch_transport_panic;

use crate::sync::{lock, spawn, wait};
use crate::wire::{Node, violation};

/// What a call counts toward `Limits::oneway_bytes`.
pub(super) fn cost(data_bytes: usize, descriptors: usize) -> usize {
    data_bytes + 256 + 4096 * descriptors
}

pub(super) struct Job {
    pub(super) target: Node,
    pub(super) order: u64,
    pub(super) cost: usize,
    pub(super) run: Box<dyn FnOnce() + Send>,
}

pub(super) struct Oneways {
    state: Mutex<State>,
    has_work: Condvar,
    /// A call has finished, or a worker.
    has_room: Condvar,
    max_workers: usize,
    max_bytes: usize,
    timeout: Duration,
}

/// No job is dropped under its lock.
#[derive(Default)]
struct State {
    lanes: HashMap<Node, Lane>,
    /// At most one of each lane.
    ready: VecDeque<Job>,
    running: usize,
    bytes: usize,
    workers: usize,
    is_closed: bool,
}

#[derive(Default)]
struct Lane {
    next: u64,
    waiting: BTreeMap<u64, Job>,
    is_busy: bool,
}

impl State {
    /// Makes the next call of `target` ready, if it has come and the last has finished.
    fn advance(&mut self, target: Node) {
        if let Some(lane) = self.lanes.get_mut(&target).filter(|lane| !lane.is_busy)
            && let Some(job) = lane.waiting.remove(&lane.next)
        {
            (lane.is_busy, lane.next) = (true, lane.next.wrapping_add(1));
            self.ready.push_back(job);
        }
    }
}

impl Oneways {
    pub(super) fn new(max_workers: usize, max_bytes: usize, timeout: Duration) -> Arc<Self> {
        Arc::new(Self {
            state: Mutex::default(),
            has_work: Condvar::new(),
            has_room: Condvar::new(),
            max_workers,
            max_bytes,
            timeout,
        })
    }

    /// ferrobinder sends no call that there is no room for. libbinder does, and relies on a full
    /// socket to slow it down, so this waits.
    pub(super) fn push(self: &Arc<Self>, job: Job) -> io::Result<()> {
        let (target, order) = (job.target, job.order);
        let must_wait = |state: &mut State| {
            let next = state.lanes.get(&target).map_or(0, |lane| lane.next);
            let only_it_can_run = order <= next && state.running + state.ready.len() == 0;
            let is_full = state.bytes + job.cost > self.max_bytes;
            is_full && !only_it_can_run && !state.is_closed
        };
        let waited = (self.has_room).wait_timeout_while(lock(&self.state), self.timeout, must_wait);
        let (mut state, waited) = waited.unwrap_or_else(PoisonError::into_inner);
        if waited.timed_out() || state.is_closed {
            let limit = self.max_bytes;
            return Err(violation(format!(
                "it sent oneway calls past the limit of {limit} bytes"
            )));
        }
        state.bytes += job.cost;
        let lane = state.lanes.entry(target).or_default();
        // libbinder counts anew if it let go of the binder while that was on its way there again.
        if order < lane.next {
            lane.next = 0;
        }
        match lane.waiting.entry(order) {
            Entry::Vacant(place) => _ = place.insert(job),
            Entry::Occupied(_) => return Err(violation("it gave two oneway calls one number")),
        }
        state.advance(target);
        if state.running + state.ready.len() > state.workers && state.workers < self.max_workers {
            let this = Arc::clone(self);
            match spawn("binder:rpc-post", move || this.work()) {
                Ok(_) => state.workers += 1,
                Err(error) if state.workers == 0 => return Err(error),
                Err(_) => {}
            }
        } else if !state.ready.is_empty() {
            self.has_work.notify_one();
        }
        Ok(())
    }

    fn work(&self) {
        let mut state = lock(&self.state);
        loop {
            let Some(job) = state.ready.pop_front() else {
                if state.is_closed {
                    break;
                }
                state = wait(&self.has_work, state);
                continue;
            };
            state.running += 1;
            drop(state);
            // Only a logger can panic here, so there is nowhere to report it.
            let _ = catch_transport_panic(job.run);
            state = lock(&self.state);
            (state.running, state.bytes) = (state.running - 1, state.bytes - job.cost);
            if let Some(lane) = state.lanes.get_mut(&job.target) {
                lane.is_busy = false;
            }
            state.advance(job.target);
            self.has_room.notify_all();
        }
        state.workers -= 1;
        self.has_room.notify_all();
    }

    /// The peer no longer holds `target`.
    pub(super) fn forget(&self, target: Node) {
        let lanes = &mut lock(&self.state).lanes;
        if lanes
            .get(&target)
            .is_some_and(|lane| lane.waiting.is_empty())
        {
            lanes.remove(&target);
        }
    }

    /// Waits for the calls that can run, and drops those whose turn will never come.
    pub(super) fn finish(&self) {
        let mut state = lock(&self.state);
        state.is_closed = true;
        self.has_work.notify_all();
        while state.workers > 0 {
            state = wait(&self.has_room, state);
        }
        let _rest = (mem::take(&mut state.lanes), mem::take(&mut state.ready));
        drop(state);
    }
}
