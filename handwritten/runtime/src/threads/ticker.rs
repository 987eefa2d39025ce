//! The timer that ends a thread's turn. It is a system thread, since a signal would break off system calls.

use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::thread::{Builder, JoinHandle};
use std::time::Duration;

use crate::os;
use crate::stack::{self, Alarm};

const TICK: Duration = Duration::from_millis(10);

/// It must be dropped before its system thread ends. If the system has no thread to spare, turns have no limit.
pub(super) struct Ticker(Option<(Sender<()>, JoinHandle<()>)>);

impl Ticker {
    pub fn start() -> Ticker {
        // SAFETY: the timer is joined before the alarm goes.
        let alarm: &'static Alarm = unsafe { &*stack::alarm() };
        let (stop, stopped) = mpsc::channel();
        let run = move || {
            while stopped.recv_timeout(TICK) == Err(RecvTimeoutError::Timeout) {
                alarm.tick();
            }
        };
        let timer =
            os::without_signals(|| Builder::new().name("timer".to_owned()).stack_size(64 << 10).spawn(run));
        Ticker(timer.ok().map(|timer| (stop, timer)))
    }
}

impl Drop for Ticker {
    fn drop(&mut self) {
        if let Some((stop, timer)) = self.0.take() {
            drop(stop);
            // It does not panic.
            let _ = timer.join();
        }
    }
}
