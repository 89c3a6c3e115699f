//! Turning a parcel's objects into the driver's.

use ferrobinder::__transport::{Features, Object, parts_mut};
use ferrobinder::{Binder, Parcel, Result};

use crate::connection::Connection;
use crate::nodes::Hold;
use crate::sys::{Flat, Message, Route, Words, node_flags, number_of};
use crate::{partition, proxy};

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
            let mut flags = 0;
            let flat = match &placed.object {
                Object::Descriptor(file) => Flat::Descriptor(number_of(file)),
                Object::Binder(binder) => match proxy::handle_of(connection, binder) {
                    Some(handle) => {
                        proxies.push(binder.clone());
                        Flat::Handle(handle)
                    }
                    // A proxy of another transport becomes a node too, and passes calls on.
                    None => {
                        let hold = connection.nodes.export(binder);
                        let flat = Flat::Node(hold.id());
                        flags = node_flags(Features::of(binder));
                        holds.push(hold);
                        flat
                    }
                },
            };
            let mut encoded = flat.encode(protocol, flags);
            if let Object::Binder(binder) = &placed.object {
                let stability = partition::stability_when_sent(&connection.dialect, binder);
                encoded.extend(connection.dialect.stability_word(stability));
            }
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
