//! A binder of the peer as the core's [`Proxy`].

use std::fmt;
use std::sync::Arc;

use ferrobinder::__transport::{Outlines, Proxy, WireFormat, binder_from_proxy};
use ferrobinder::{Binder, Parcel, ParcelReader, Result, Stability};

use super::link::Link;
use super::{call, format};
use crate::wire::Node;

struct RpcProxy {
    link: Arc<Link>,
    node: Node,
    stability: Stability,
}

pub(super) fn new(link: &Arc<Link>, node: Node, stability: Stability) -> Binder {
    let link = Arc::clone(link);
    binder_from_proxy(RpcProxy {
        link,
        node,
        stability,
    })
}

impl Proxy for RpcProxy {
    fn format(&self) -> &'static WireFormat {
        format::of(&self.link)
    }

    fn transact(
        &self,
        code: u32,
        data: &mut Parcel,
        _: Outlines,
        read: &mut dyn FnMut(&mut ParcelReader<'_>) -> Result<()>,
    ) -> Result<()> {
        call::call(&self.link, self.node, code, data, read)
    }

    fn transact_oneway(&self, code: u32, data: &mut Parcel) -> Result<()> {
        call::call_oneway(&self.link, self.node, code, data)
    }

    fn stability(&self) -> Stability {
        self.stability
    }

    /// Every proxy is told when its session ends.
    fn watch_for_death(&self) -> Result<()> {
        self.link.update(|state| state.check_alive())
    }
}

impl Drop for RpcProxy {
    fn drop(&mut self) {
        self.link.update(|state| state.ledger.drop_proxy(self.node));
    }
}

impl fmt::Debug for RpcProxy {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "RPC binder {} of {}", self.node.number(), self.link.peer)
    }
}
