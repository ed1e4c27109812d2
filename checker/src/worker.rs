//! The main function of a worker process.

use crate::{batch, crosscheck, intake, pool};

/// Makes this process a worker of the [`Pool`](crate::Pool) that started it. It reads standard
/// input and writes standard output, and exits when the pool is done or dead.
///
/// Before each row, `set_memory_cap` gets the row's limit in bytes. A program that counts its own
/// allocations exits with code 3 at that limit. Any other passes `|_| {}`, and on Linux the pool
/// then looks at its size twenty times a second.
///
/// ```standalone_crate
/// use hered::batch::Batch;
/// use hered::suite::{Row, Source};
///
/// if std::env::args().any(|argument| argument == "--worker") {
///     hered::serve_as_worker(|_| {});
/// }
/// let pool = hered::Pool::new().processes(std::env::current_exe()?, ["--worker"]);
/// # let folder = tempfile::tempdir()?;
/// let archive = hered::archive::Archive::create(&folder)?;
/// let rows = [Row::new("no loops", Source::Text("∀x (x ∉ x)".into()))];
/// let report = Batch::new(&archive).k(2).pool(pool).run(&rows)?;
/// assert!(report.answers[0].clone()?.verdict);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn serve_as_worker(set_memory_cap: impl Fn(u64)) -> ! {
    // What another program leaves behind is then this process's to reap.
    #[cfg(unix)]
    let _orphans = crosscheck::Orphans::adopt();
    pool::serve(|request| {
        request.max_memory().into_iter().for_each(&set_memory_cap);
        (request.perform::<batch::Decide>())
            .or_else(pool::Request::perform::<intake::Probe>)
            .or_else(pool::Request::perform::<crosscheck::Compare>)
            .or_else(pool::Request::perform::<crosscheck::Shrink>)
    })
}
