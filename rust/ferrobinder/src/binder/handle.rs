//! The handle itself: identity and lifetime.

use std::any::Any;
use std::hash::{Hash, Hasher};
use std::sync::{self, Arc, OnceLock};
use std::{fmt, mem};

use super::Remotable;
use super::death::DeathWatch;
use super::features::Features;
use super::panic::catch_panic;
use super::proxy::Proxy;
use crate::parcel::format::WireFormat;
use crate::parcel::outlines::Outlines;
use crate::{Parcel, ParcelReader, Result, Status};

/// A reference to a Binder object: a Rust service, a Java object, or one in another process.
///
/// Clones refer to the same object and keep it alive. Two handles are equal when they refer to
/// the same object, whichever way each of them arrived.
#[derive(Clone)]
pub struct Binder(Arc<Shared>);

/// A reference to a [`Binder`] that does not keep it alive.
///
/// For a proxy, it upgrades while some `Binder` in this process refers to the same object.
#[derive(Clone, Debug, Default)]
pub struct WeakBinder(sync::Weak<Shared>);

struct Shared {
    node: Node,
    /// What async clients keep for as long as the binder lives.
    #[cfg(feature = "async")]
    attachment: OnceLock<Box<dyn Any + Send + Sync>>,
}

pub(super) enum Node {
    Local {
        remotable: Box<dyn Remotable>,
        /// The user's value, where `remotable` is only the stub around it.
        service: Option<Arc<dyn Any + Send + Sync>>,
        arguments: Outlines,
        features: Features,
    },
    Remote {
        proxy: Box<dyn Proxy>,
        /// The proxy's, kept here to spare each call a virtual one.
        format: &'static WireFormat,
        descriptor: OnceLock<String>,
        death: DeathWatch,
    },
}

impl Binder {
    /// Makes a hand-written service a binder. It is dropped once its last holder, in any language
    /// or process, has let go. A panic in its `Drop` is logged.
    pub fn new(service: impl Remotable) -> Self {
        Self::from_node(Node::Local {
            features: Features::of_service(&service),
            remotable: Box::new(service),
            service: None,
            arguments: Outlines::UNKNOWN,
        })
    }

    /// The Rust value behind this binder, if it lives in this library and is a `T`.
    ///
    /// `T` is what was given to [`Binder::new`] or to a generated `new_binder`.
    pub fn as_local<T: Any>(&self) -> Option<&T> {
        let Node::Local {
            remotable, service, ..
        } = self.node()
        else {
            return None;
        };
        let remotable: &dyn Any = &**remotable;
        remotable
            .downcast_ref()
            .or_else(|| service.as_deref()?.downcast_ref())
    }

    /// A reference that does not keep the object alive.
    pub fn downgrade(&self) -> WeakBinder {
        WeakBinder(Arc::downgrade(&self.0))
    }

    pub(super) fn from_node(node: Node) -> Self {
        Self(Arc::new(Shared {
            node,
            #[cfg(feature = "async")]
            attachment: OnceLock::new(),
        }))
    }

    #[inline]
    pub(super) fn node(&self) -> &Node {
        &self.0.node
    }

    #[cfg(feature = "async")]
    pub(crate) fn as_remotable(&self) -> Option<&dyn Remotable> {
        match self.node() {
            Node::Local { remotable, .. } => Some(&**remotable),
            Node::Remote { .. } => None,
        }
    }

    #[cfg(feature = "async")]
    pub(crate) fn attachment<T: Any + Send + Sync>(&self, make: fn() -> T) -> &T {
        let attached = self.0.attachment.get_or_init(|| Box::new(make()));
        attached.downcast_ref().expect("only one type is attached")
    }

    pub(crate) fn from_proxy(proxy: Box<dyn Proxy>) -> Self {
        Self::from_node(Node::Remote {
            format: proxy.format(),
            proxy,
            descriptor: OnceLock::new(),
            death: DeathWatch::default(),
        })
    }

    pub(crate) fn as_proxy<P: Proxy>(&self) -> Option<&P> {
        match self.node() {
            Node::Local { .. } => None,
            Node::Remote { proxy, .. } => (&**proxy as &dyn Any).downcast_ref(),
        }
    }

    pub(crate) fn argument_outlines(&self) -> Outlines {
        match self.node() {
            Node::Local { arguments, .. } => *arguments,
            Node::Remote { .. } => Outlines::UNKNOWN,
        }
    }

    pub(crate) fn id(&self) -> usize {
        Arc::as_ptr(&self.0).addr()
    }
}

impl WeakBinder {
    /// The binder, if it is still alive.
    pub fn upgrade(&self) -> Option<Binder> {
        self.0.upgrade().map(Binder)
    }
}

/// The last holder is often a transport's thread, or one that is unwinding already.
impl Drop for Node {
    fn drop(&mut self) {
        if let Self::Local {
            remotable, service, ..
        } = self
        {
            let parts = (mem::replace(remotable, Box::new(Dropped)), service.take());
            if let Err(panic) = catch_panic(|| drop(parts)) {
                log::error!("dropping a service failed: {}", panic.message());
            }
        }
    }
}

/// What a node is left with while its service is dropped.
struct Dropped;

impl Remotable for Dropped {
    fn descriptor(&self) -> &str {
        ""
    }

    fn on_transact(&self, _: u32, _: &mut ParcelReader<'_>, _: &mut Parcel) -> Result<()> {
        Err(Status::unknown_transaction())
    }
}

impl PartialEq for Binder {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl Eq for Binder {}

impl Hash for Binder {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.id().hash(state);
    }
}

impl fmt::Debug for Binder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.node() {
            Node::Local { remotable, .. } => write!(f, "Binder(local {})", remotable.descriptor()),
            Node::Remote { proxy, .. } => write!(f, "Binder({proxy:?})"),
        }
    }
}
