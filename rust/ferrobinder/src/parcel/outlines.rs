//! Where an interface's methods have binders and descriptors.

/// For a transport that is not told where a parcel's objects are. The AIDL compiler writes the
/// text, and `Outlines.java` reads it. A wrong one costs time, and nothing else.
#[derive(Clone, Copy, Debug)]
pub struct Outlines(pub &'static str);

impl Outlines {
    /// No method has an object.
    pub const PLAIN: Self = Self("");
    /// Any method may have objects anywhere.
    pub const UNKNOWN: Self = Self("*");
}
