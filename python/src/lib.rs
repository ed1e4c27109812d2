//! `hered._hered`, the native half of the Python package.
//!
//! Its functions take and return plain data, from which `package/hered` makes the classes that
//! users see. Each does its work through [`work::run`]. Their types are in `_hered.pyi`.

#![forbid(unsafe_code)]

mod archive;
mod certificates;
mod failure;
mod formulas;
mod sentences;
mod sets;
mod source;
mod work;

#[pyo3::pymodule]
mod _hered {
    #[pymodule_export]
    use crate::archive::{archive_add, archive_entries, archive_get, archive_open, archive_verify};
    #[pymodule_export]
    use crate::certificates::{explain, sentence, verify};
    #[pymodule_export]
    use crate::formulas::{eliminate, evaluate, evaluate_term};
    #[pymodule_export]
    use crate::sentences::{decide, digest, scan};

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    /// Not exported, so that `__all__` is the same in every build.
    #[cfg(debug_assertions)]
    #[pymodule_init]
    fn add_panic(module: &pyo3::Bound<pyo3::types::PyModule>) -> pyo3::PyResult<()> {
        let panic = pyo3::wrap_pyfunction!(crate::work::panic_on_purpose, module)?;
        pyo3::types::PyAnyMethods::setattr(module.as_any(), "_panic", panic)
    }
}
