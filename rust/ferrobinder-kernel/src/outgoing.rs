//! Turning a parcel's objects into the driver's.

use std::ptr;

use ferrobinder::__transport::{Object, parts_mut, proxy_of};
use ferrobinder::{Binder, Parcel, Result};

use crate::connection::Connection;
use crate::nodes::Hold;
use crate::proxy::KernelProxy;
use crate::sys::{Flat, Message, Route, Words, number_of};

/// What must go along with a flattened parcel, and stay until the driver has answered.
#[derive(Default)]
pub(crate) struct Outgoing {
    offsets: Words,
    _holds: Vec<Hold>,
    _proxies: Vec<Binder>,
}

impl Outgoing {
    /// Writes each object into its place in `parcel`.
    #[inline]
    pub(crate) fn flatten(connection: &'static Connection, parcel: &mut Parcel) -> Result<Self> {
        let protocol = connection.device.protocol();
        let (mut offsets, mut holds, mut proxies) = (Words::new(), Vec::new(), Vec::new());
        let (words, objects) = parts_mut(parcel);
        for placed in objects {
            let (flat, stability) = match &placed.object {
                Object::Descriptor(file) => (Flat::Descriptor(number_of(file)), None),
                Object::Binder(binder) => match own_proxy(connection, binder) {
                    Some(proxy) => {
                        proxies.push(binder.clone());
                        (Flat::Handle(proxy.handle), proxy.stability)
                    }
                    // A proxy of another transport becomes a node too, and passes calls on.
                    None => {
                        let hold = connection.nodes.export(binder);
                        let flat = Flat::Node(hold.id());
                        holds.push(hold);
                        (flat, connection.dialect.stability)
                    }
                },
            };
            let mut encoded = flat.encode(protocol);
            encoded.extend(stability);
            words[placed.word..][..encoded.len()].copy_from_slice(&encoded);
            protocol.put_pointer(&mut offsets, (placed.word * size_of::<u32>()) as u64);
        }
        if !holds.is_empty() {
            connection.start_pool()?;
        }
        Ok(Self {
            offsets,
            _holds: holds,
            _proxies: proxies,
        })
    }

    /// `parcel` is the one that was flattened.
    #[inline]
    pub(crate) fn message<'a>(
        &'a self,
        route: Route,
        flags: u32,
        parcel: &'a Parcel,
    ) -> Message<'a> {
        Message {
            route,
            flags,
            data: parcel.as_bytes(),
            offsets: &self.offsets,
        }
    }

    pub(crate) fn has_objects(&self) -> bool {
        !self.offsets.is_empty()
    }
}

fn own_proxy<'a>(connection: &Connection, binder: &'a Binder) -> Option<&'a KernelProxy> {
    proxy_of::<KernelProxy>(binder).filter(|proxy| ptr::eq(proxy.connection, connection))
}
