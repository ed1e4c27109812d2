//! The threads that take one item after another.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Mutex, PoisonError};
use std::thread;
use std::time::Duration;

/// How often a thread that waits looks up.
pub(super) const TICK: Duration = Duration::from_millis(50);

/// What the calling thread hears.
pub(crate) enum Event<R> {
    /// The result of the item at this place.
    Done(usize, R),
    /// Nothing has finished for a moment.
    Tick,
}

/// Works through the items on up to `lanes` threads, until `listen` fails.
///
/// Each lane has a state of its own, and sees by a flag that its result is no longer wanted.
pub(super) fn drive<T, S: Default, R: Send, E>(
    lanes: usize,
    items: impl Iterator<Item = T> + Send,
    work: impl Fn(&mut S, T, &AtomicBool) -> R + Sync,
    mut listen: impl FnMut(Event<R>) -> Result<(), E>,
) -> Result<(), E> {
    let lanes = lanes.min(items.size_hint().1.unwrap_or(usize::MAX));
    let (items, stop) = (Mutex::new(items.enumerate()), AtomicBool::new(false));
    let next = || items.lock().unwrap_or_else(PoisonError::into_inner).next();
    let results = || {
        let (mut state, work, stop) = (S::default(), &work, &stop);
        std::iter::from_fn(next)
            .take_while(|_| !stop.load(Ordering::Relaxed))
            .map(move |(place, item)| Event::Done(place, work(&mut state, item, stop)))
    };
    thread::scope(|scope| {
        let _stop = StopOnDrop(&stop);
        let (sender, events) = mpsc::channel();
        let spawn = |sender: mpsc::Sender<_>| {
            let lane = move || drop(results().try_for_each(|result| sender.send(result)));
            thread::Builder::new().spawn_scoped(scope, lane).ok()
        };
        if std::iter::repeat_n(sender, lanes).map_while(spawn).count() == 0 {
            // The system has no thread to give.
            return results().try_for_each(listen);
        }
        loop {
            match events.recv_timeout(TICK) {
                Ok(event) => listen(event)?,
                Err(RecvTimeoutError::Timeout) => listen(Event::Tick)?,
                Err(RecvTimeoutError::Disconnected) => return Ok(()),
            }
        }
    })
}

struct StopOnDrop<'a>(&'a AtomicBool);

impl Drop for StopOnDrop<'_> {
    fn drop(&mut self) {
        self.0.store(true, Ordering::Relaxed);
    }
}
