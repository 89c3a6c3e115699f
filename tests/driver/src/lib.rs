//! The interfaces between the tests and their peer.

ferrobinder::include_aidl!();

pub use peer::i_peer::{BnCallback, ICallback};
pub use peer::{BnEcho, BnPeer, IEcho, IPeer};
