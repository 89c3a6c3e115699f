//! The interfaces between the tests and their peer.

mod vault;

ferrobinder::include_aidl!();

pub use peer::i_peer::{BnCallback, ICallback};
pub use peer::{BnEcho, BnPeer, IEcho, IPeer};
pub use vault::vault;
