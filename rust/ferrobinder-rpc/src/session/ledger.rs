//! Reference counts.
//!
//! Each side counts the times that it has sent an address, in a parcel or as a call's target, and
//! the other pays each of them back with a release. An owner keeps its binder until all are paid.
//! A holder keeps back its own payment while it has a proxy, or is itself unpaid: so no release
//! overtakes, on another connection, a message that names the binder.

use std::collections::{HashMap, HashSet, VecDeque};
use std::io;

use ferrobinder::__transport::binder_id;
use ferrobinder::{Binder, Result, Status, TransportError, WeakBinder};

use super::past_orders::PastOrders;
use crate::wire::{Node, violation};

/// No binder may be dropped under its lock, so it hands each one out.
#[derive(Default)]
pub(super) struct Ledger {
    is_server: bool,
    max_binders: usize,
    own: HashMap<Node, Own>,
    held: HashMap<Node, Held>,
    /// Of both kinds, by `binder_id`.
    nodes: HashMap<usize, Node>,
    last_number: u32,
    /// What may have a release to send.
    due: HashSet<Node>,
    /// The cost of the oneway calls that the peer has yet to finish.
    oneway_bytes: usize,
    past_orders: PastOrders,
}

/// A binder of this side.
struct Own {
    binder: Binder,
    unpaid: u64,
    owed: u64,
}

/// A binder of the peer.
#[derive(Default)]
struct Held {
    proxy: WeakBinder,
    id: usize,
    /// A new proxy may be made while the last is being dropped.
    proxies: usize,
    unpaid: u64,
    owed: u64,
    next_order: u64,
    oneway_costs: VecDeque<usize>,
}

impl Held {
    fn is_unused(&self) -> bool {
        self.proxies == 0 && self.unpaid == 0
    }
}

impl Ledger {
    pub(super) fn new(is_server: bool, max_binders: usize) -> Self {
        Self {
            is_server,
            max_binders,
            ..Self::default()
        }
    }

    /// Counts a sending of `binder`.
    pub(super) fn send(&mut self, binder: &Binder) -> Result<Node> {
        let node = match self.nodes.get(&binder_id(binder)) {
            Some(&node) => node,
            None => self.add_own(binder)?,
        };
        match self.own.get_mut(&node) {
            Some(own) => own.unpaid += 1,
            None => self.send_call(node),
        }
        Ok(node)
    }

    fn add_own(&mut self, binder: &Binder) -> Result<Node> {
        if self.own.len() >= self.max_binders {
            let count = self.own.len();
            let message = format!("the peer holds {count} binders, which is `Limits::binders`");
            return Err(Status::new(TransportError::Failed, message));
        }
        let node = loop {
            self.last_number = self.last_number.wrapping_add(1);
            let node = Node::new(self.is_server, self.last_number);
            if !self.own.contains_key(&node) {
                break node;
            }
        };
        self.nodes.insert(binder_id(binder), node);
        let (binder, unpaid, owed) = (binder.clone(), 0, 0);
        self.own.insert(
            node,
            Own {
                binder,
                unpaid,
                owed,
            },
        );
        Ok(node)
    }

    pub(super) fn send_call(&mut self, target: Node) {
        if let Some(held) = self.held.get_mut(&target) {
            held.unpaid += 1;
        }
    }

    /// One call of any cost may go when none is under way.
    pub(super) fn has_room_for_oneway(&self, cost: usize, max_bytes: usize) -> bool {
        self.oneway_bytes == 0 || self.oneway_bytes + cost <= max_bytes
    }

    /// Returns the call's place in the order.
    pub(super) fn send_oneway(&mut self, target: Node, cost: usize) -> u64 {
        let Some(held) = self.held.get_mut(&target) else {
            return 0;
        };
        self.oneway_bytes += cost;
        held.oneway_costs.push_back(cost);
        held.unpaid += 1;
        held.next_order += 1;
        held.next_order - 1
    }

    /// Takes a release, or undoes a sending. Returns a binder that the peer no longer holds.
    ///
    /// As in libbinder, a release of what was never sent is ignored.
    pub(super) fn paid(&mut self, node: Node, count: u32) -> Option<Binder> {
        if let Some(held) = self.held.get_mut(&node) {
            held.unpaid = held.unpaid.saturating_sub(count.into());
            // A release does not say what it is for, but no more calls can be under way than this.
            while held.oneway_costs.len() as u64 > held.unpaid {
                self.oneway_bytes -= held.oneway_costs.pop_front().unwrap_or(0);
            }
            if held.is_unused() {
                self.due.insert(node);
            }
            return None;
        }
        let own = self.own.get_mut(&node)?;
        own.unpaid = own.unpaid.saturating_sub(count.into());
        if own.unpaid > 0 {
            return None;
        }
        self.due.remove(&node);
        self.nodes.remove(&binder_id(&own.binder));
        self.own.remove(&node).map(|own| own.binder)
    }

    pub(super) fn find_own(&self, node: Node) -> io::Result<Binder> {
        let own = self.own.get(&node);
        (own.map(|own| own.binder.clone()))
            .ok_or_else(|| violation("it named a binder that it does not hold"))
    }

    /// Counts the arrival of one of this side's addresses. Returns whether the peer still holds it.
    pub(super) fn owe(&mut self, node: Node) -> bool {
        let Some(own) = self.own.get_mut(&node) else {
            return false;
        };
        own.owed += 1;
        self.due.insert(node);
        true
    }

    /// Counts the arrival of an address in a parcel.
    pub(super) fn receive(
        &mut self,
        node: Node,
        new_proxy: impl FnOnce() -> Binder,
    ) -> io::Result<Binder> {
        if !node.is_made_by(!self.is_server) {
            self.owe(node);
            return self.find_own(node);
        }
        if self.held.len() >= self.max_binders && !self.held.contains_key(&node) {
            let limit = self.max_binders;
            return Err(violation(format!(
                "it sent more than the limit of {limit} binders"
            )));
        }
        let held = self.held.entry(node).or_insert_with(|| Held {
            next_order: self.past_orders.take(node),
            ..Held::default()
        });
        held.owed += 1;
        Ok(held.proxy.upgrade().unwrap_or_else(|| {
            let proxy = new_proxy();
            self.nodes.remove(&held.id);
            (held.proxy, held.id) = (proxy.downgrade(), binder_id(&proxy));
            self.nodes.insert(held.id, node);
            held.proxies += 1;
            proxy
        }))
    }

    pub(super) fn drop_proxy(&mut self, node: Node) {
        if let Some(held) = self.held.get_mut(&node) {
            held.proxies = held.proxies.saturating_sub(1);
            if held.is_unused() {
                self.due.insert(node);
            }
        }
    }

    pub(super) fn has_dues(&self) -> bool {
        !self.due.is_empty()
    }

    /// Gives `pay` each release that is to be sent.
    pub(super) fn take_dues(&mut self, mut pay: impl FnMut(Node, u32)) {
        for node in self.due.drain() {
            let mut owed = 0;
            if let Some(own) = self.own.get_mut(&node) {
                owed = std::mem::take(&mut own.owed);
            } else if self.held.get(&node).is_some_and(Held::is_unused)
                && let Some(held) = self.held.remove(&node)
            {
                self.nodes.remove(&held.id);
                (self.past_orders).keep(node, held.next_order, self.max_binders);
                owed = held.owed;
            }
            while owed > 0 {
                let count = u32::try_from(owed).unwrap_or(u32::MAX);
                pay(node, count);
                owed -= u64::from(count);
            }
        }
    }

    pub(super) fn proxies(&self) -> Vec<Binder> {
        let all = self.held.values();
        all.filter_map(|held| held.proxy.upgrade()).collect()
    }
}
