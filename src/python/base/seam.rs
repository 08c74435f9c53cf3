//! The only way from the extension back into Python: the error classes, and the names
//! that `rowhecke._seam` lists.

use super::object::Object;
use pyo3::call::PyCallArgs;
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::PyType;

/// The Python classes of our own errors.
pub struct ErrorClasses {
    /// `InvalidInputError`.
    pub invalid: Py<PyType>,
    /// `LimitError`.
    pub limit: Py<PyType>,
}

static ERRORS: PyOnceLock<ErrorClasses> = PyOnceLock::new();

/// The classes are fetched as the extension loads, since an import at the time of an error could itself
/// fail, for want of memory or by Ctrl-C.
pub fn error_classes(py: Python<'_>) -> PyResult<&'static ErrorClasses> {
    ERRORS.get_or_try_init(py, || {
        let module = py.import("rowhecke._errors")?;
        let class = |name| PyResult::Ok(module.getattr(name)?.cast_into()?.unbind());
        Ok(ErrorClasses { invalid: class("InvalidInputError")?, limit: class("LimitError")? })
    })
}

/// A function or class that is looked up on first use.
pub struct Name {
    /// The name in `rowhecke._seam`.
    name: &'static str,
    object: PyOnceLock<Py<PyAny>>,
}

macro_rules! names {
    ($($constant:ident = $name:literal,)*) => {
        $(pub static $constant: Name = Name { name: $name, object: PyOnceLock::new() };)*
    };
}

names! {
    BAR = "Bar",
    CROSSES_OF_GRAPH = "crosses_of_graph",
    CROSSES_OF_GRID = "crosses_of_grid",
    DREAM_OF_TEXT = "dream_of_text",
    EJECTION = "Ejection",
    EXPANSION = "Expansion",
    FORM_OF = "form_of",
    FROM_JSON = "from_json",
    GROUP_ELEMENT = "group_element",
    HELD = "held",
    HTML = "html",
    IS_MASKED = "is_masked",
    IS_RESIDUE = "is_residue",
    IS_SET = "is_set",
    ITEMS = "items",
    ITEMS_VIEW = "Items",
    KEYS_VIEW = "Keys",
    VALUES_VIEW = "Values",
    PORTABLE_LATEX = "portable_latex",
    INSERTION = "Insertion",
    LATEX = "latex",
    PERMUTATION_KEY = "PermutationKey",
    PICTURE = "Picture",
    REDUCE = "reduce",
    SIGN_MATRIX = "sign_matrix",
    SLIDE_TRACE = "SlideTrace",
    STEP = "Step",
    TABLEAU_PAIR = "TableauPair",
    TEXT = "text",
    TO_JSON = "to_json",
    TO_SAGE = "to_sage",
    TRACE = "Trace",
    WARN = "warn",
}

impl Name {
    pub fn get<'py>(&self, py: Python<'py>) -> PyResult<&Object<'py>> {
        self.object.import(py, "rowhecke._seam", self.name)
    }

    pub fn call<'py>(
        &self,
        py: Python<'py>,
        arguments: impl PyCallArgs<'py>,
    ) -> PyResult<Object<'py>> {
        self.get(py)?.call1(arguments)
    }
}
