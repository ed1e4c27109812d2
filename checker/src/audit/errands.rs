//! Work that a long telling hands to a second thread. The results come back in order, so they are
//! the same without one.

use std::collections::VecDeque;
use std::sync::mpsc::{Receiver, Sender, channel};
use std::thread::{Builder, Scope};

pub(super) enum Errands<'a, Task, Result> {
    /// Each is done when it is given.
    Here(Box<dyn FnMut(Task) -> Result + 'a>, VecDeque<Result>),
    Aside(Sender<Task>, Receiver<Result>),
}

impl<'a, Task: Send + 'a, Result: Send + 'a> Errands<'a, Task, Result> {
    /// On a thread of the scope, if there is one to be had. `worker` makes what does the tasks.
    pub fn new<Worker: FnMut(Task) -> Result + 'a>(
        scope: Option<&'a Scope<'a, '_>>,
        worker: impl Fn() -> Worker + Copy + Send + 'a,
    ) -> Self {
        let ((give, tasks), (report, results)) = (channel(), channel());
        let work = move || {
            tasks
                .into_iter()
                .map(worker())
                .try_for_each(|it| report.send(it))
        };
        match scope.and_then(|scope| Builder::new().spawn_scoped(scope, work).ok()) {
            Some(_) => Errands::Aside(give, results),
            None => Errands::Here(Box::new(worker()), VecDeque::new()),
        }
    }

    pub fn give(&mut self, task: Task) {
        match self {
            Errands::Here(worker, results) => results.push_back(worker(task)),
            Errands::Aside(give, _) => give.send(task).expect("the thread waits for tasks"),
        }
    }

    /// The result of the oldest task that has been given and not taken.
    pub fn take(&mut self) -> Result {
        let result = match self {
            Errands::Here(_, results) => results.pop_front(),
            Errands::Aside(_, results) => results.recv().ok(),
        };
        result.expect("a task has been given")
    }
}
