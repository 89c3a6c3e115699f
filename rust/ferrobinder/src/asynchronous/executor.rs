//! What is needed from an async runtime.

/// An async runtime, as far as Binder needs one. With the feature `tokio`, Tokio's `Handle` is
/// one, as is `DefaultRuntime`.
pub trait Executor: Send + Sync + 'static {
    /// Runs `job` on a thread that may block for long. If the job is dropped, its call fails.
    fn spawn_blocking(&self, job: Box<dyn FnOnce() + Send>);

    /// Calls `poll` once, on this thread, with the runtime's timers and sockets within reach.
    /// Calls may nest.
    fn enter(&self, poll: &mut dyn FnMut()) {
        poll();
    }
}
