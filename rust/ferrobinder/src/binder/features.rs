//! What a service asks of the transport that sends it out.

use super::handle::Node;
use super::{Binder, Remotable, Stability};

/// Fixed when the binder is made, since the driver and its peers remember the first that they see.
#[derive(Clone, Copy, Debug, Default)]
pub struct Features {
    /// Who may call it.
    pub stability: Stability,
    /// Whether its calls come with their caller's SELinux context.
    pub requests_security_context: bool,
    /// Whether its calls run at their caller's real-time priority.
    pub inherits_realtime_priority: bool,
}

impl Features {
    pub(super) fn of_service(service: &impl Remotable) -> Self {
        Self {
            stability: service.stability(),
            requests_security_context: service.requests_security_context(),
            inherits_realtime_priority: service.inherits_realtime_priority(),
        }
    }

    /// A proxy has only the stability that it arrived with.
    pub fn of(binder: &Binder) -> Self {
        match binder.node() {
            Node::Local { features, .. } => *features,
            Node::Remote { proxy, .. } => Self {
                stability: proxy.stability(),
                ..Self::default()
            },
        }
    }
}
