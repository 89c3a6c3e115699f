//! What all threads share about one open device.

use std::io;

use crate::dialect::Dialect;
use crate::failure;
use crate::freeze_watchers::FreezeWatchers;
use crate::handles::Handles;
use crate::nodes::Nodes;
use crate::pool::Pool;
use crate::sys::{Command, Device, Errno};

/// What a pool thread runs, from the command that announces it until the driver fails.
type Serve = fn(&'static Connection, Command) -> Errno;

/// Never freed, since pool threads block in the driver for good.
pub(crate) struct Connection {
    pub(crate) device: &'static Device,
    pub(crate) dialect: Dialect,
    /// Our objects that others hold.
    pub(crate) nodes: Nodes,
    /// Others' objects that we hold.
    pub(crate) handles: Handles,
    pub(crate) freeze_watchers: FreezeWatchers,
    pub(crate) pool: Pool,
    /// Given from above, since serving is also what makes the pool start and grow.
    serve: Serve,
}

impl Connection {
    pub(crate) fn leak(
        device: &'static Device,
        dialect: Dialect,
        pool: Pool,
        serve: Serve,
    ) -> &'static Self {
        let connection: &Self = Box::leak(Box::new(Self {
            device,
            dialect,
            nodes: Nodes::default(),
            handles: Handles::default(),
            freeze_watchers: FreezeWatchers::default(),
            pool,
            serve,
        }));
        connection.dialect.format.adopt();
        connection
    }

    /// Comes before taking any lock here, which in a forked child may be held for good.
    #[inline]
    pub(crate) fn check_not_inherited(&self) -> ferrobinder::Result<()> {
        match self.device.is_inherited() {
            true => Err(failure::from_fork()),
            false => Ok(()),
        }
    }

    pub(crate) fn start_pool(&'static self) -> io::Result<()> {
        self.pool.start(move || self.join_pool())
    }

    pub(crate) fn join_pool(&'static self) -> Errno {
        (self.serve)(self, Command::EnterLooper)
    }

    /// Adds the thread that the driver has asked for.
    pub(crate) fn grow_pool(&'static self) {
        let serve = move || (self.serve)(self, Command::RegisterLooper);
        if let Err(error) = self.pool.spawn(serve) {
            log::error!("the Binder thread pool cannot grow: {error}");
        }
    }
}
