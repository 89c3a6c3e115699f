//! What a service asks of the transport that sends it out.

use super::{Remotable, Stability};

/// Fixed when the binder is made, since the driver and its peers remember the first that they see.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Features {
    /// Who may call it.
    pub(crate) stability: Stability,
}

impl Features {
    pub(super) fn of(service: &impl Remotable) -> Self {
        Self {
            stability: service.stability(),
        }
    }
}
