//! How many oneway calls went to the binders that this side has lately let go.
//!
//! Such a binder may be on its way here again. Its owner then keeps its address, and expects the
//! count to go on; otherwise it gives the binder a new address.

use std::collections::HashMap;
use std::mem;

use crate::wire::Node;

#[derive(Default)]
pub(super) struct PastOrders {
    recent: HashMap<Node, u64>,
    older: HashMap<Node, u64>,
}

impl PastOrders {
    /// Keeps at least the latest `limit`, and at most twice that.
    pub(super) fn keep(&mut self, node: Node, next_order: u64, limit: usize) {
        if next_order == 0 {
            return;
        }
        if self.recent.len() >= limit {
            self.older = mem::take(&mut self.recent);
        }
        self.recent.insert(node, next_order);
    }

    pub(super) fn take(&mut self, node: Node) -> u64 {
        let found = (self.recent.remove(&node)).or_else(|| self.older.remove(&node));
        found.unwrap_or(0)
    }
}
