//! Who compiles: the run itself, or a thread beside it.

use std::sync::mpsc::{SyncSender, sync_channel};
use std::sync::{Arc, OnceLock};
use std::thread;

use bf_runtime::Cell;

use crate::Policy;
use crate::tier::Tier;

/// The way to the thread, once it is needed and if there can be one. It ends when this is dropped.
#[derive(Default)]
pub struct Worker(OnceLock<Option<SyncSender<usize>>>);

impl Worker {
    /// Compiles the `hot` unit now, or asks the thread to.
    #[cold]
    #[inline(never)]
    pub fn request<C: Cell>(&self, tier: &Arc<Tier>, hot: usize) {
        match self.0.get_or_init(|| start::<C>(tier)) {
            // A busy thread misses it. The unit asks again if it stays hot, so no queue goes stale.
            Some(thread) => _ = thread.try_send(hot),
            None => tier.compile::<C>(hot),
        }
    }
}

fn start<C: Cell>(tier: &Arc<Tier>) -> Option<SyncSender<usize>> {
    if tier.policy != Policy::InBackground || thread::available_parallelism().ok()?.get() == 1 {
        return None;
    }
    let ((sender, requests), tier) = (sync_channel(0), Arc::clone(tier));
    let serve = move || requests.into_iter().for_each(|hot| tier.compile::<C>(hot));
    thread::Builder::new().name("bf-jit".into()).spawn(serve).ok().map(|_| sender)
}
