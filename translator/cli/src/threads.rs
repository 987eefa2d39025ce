//! The threads on which the stages run.

use rayon::ThreadPoolBuilder;

/// The stages recurse as deep as the source nests. Only the pages that are touched take memory.
const STACK: usize = 1 << 30;
/// Where the address space is limited, fewer threads are better than stacks below this.
const SMALL_STACK: usize = 256 << 20;

/// What `work` hands to other threads has a large stack too.
pub(crate) fn on_large_stack<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    // The rest is for the heap.
    let room = address_space() / 3;
    let wanted = std::env::var("RAYON_NUM_THREADS")
        .ok()
        .and_then(|number| number.parse().ok())
        .filter(|&number| number > 0);
    let wanted = wanted.unwrap_or_else(|| std::thread::available_parallelism().map_or(1, usize::from));
    let threads = wanted.min(room / SMALL_STACK).max(1);
    let start = |threads, stack| ThreadPoolBuilder::new().num_threads(threads).stack_size(stack).build();
    match start(threads, STACK.min(room / threads)).or_else(|_| start(1, SMALL_STACK.min(room))) {
        // A worker of the caller's own pool would take on more of its jobs while it waits, until its stack is full.
        Ok(pool) if rayon::current_thread_index().is_some() => {
            std::thread::scope(|scope| scope.spawn(|| pool.install(work)).join())
                .unwrap_or_else(|panic| std::panic::resume_unwind(panic))
        }
        Ok(pool) => pool.install(work),
        Err(_) => work(),
    }
}

#[cfg(unix)]
fn address_space() -> usize {
    use rustix::process::{Resource, getrlimit};
    let limits =
        [Resource::As, Resource::Data].into_iter().filter_map(|resource| getrlimit(resource).current);
    limits.min().and_then(|limit| limit.try_into().ok()).unwrap_or(usize::MAX)
}

#[cfg(not(unix))]
fn address_space() -> usize {
    usize::MAX
}
