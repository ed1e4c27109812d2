//! The solver's trace on stderr, which the environment variable `HERED_LOG` switches on.

use crate::messages;
use hered::printable;
use log::{LevelFilter, Log, Metadata, Record};

/// Reads the variable. Without it, each place that could log costs one comparison.
pub fn start() {
    let Some(value) = std::env::var_os("HERED_LOG").filter(|value| !value.is_empty()) else {
        return;
    };
    match value.to_string_lossy().parse::<LevelFilter>() {
        Ok(level) if log::set_logger(&Stderr).is_ok() => log::set_max_level(level),
        Ok(_) => {}
        Err(_) => messages::warning("HERED_LOG is ignored: it takes off, info, debug or trace"),
    }
}

struct Stderr;

impl Log for Stderr {
    fn enabled(&self, metadata: &Metadata) -> bool {
        metadata.level() <= log::max_level()
    }

    fn log(&self, record: &Record) {
        let level = record.level().as_str().to_lowercase();
        let message = record.args().to_string();
        messages::note(format_args!("{level}: {}", printable(&message)));
    }

    fn flush(&self) {}
}
