//! Two releases of one interface. `include!` hides them from the compiler in `build.rs`, which would
//! refuse two definitions.

pub mod old {
    include!("../../versions/old.rs");
}

pub mod new {
    include!("../../versions/new.rs");
}
