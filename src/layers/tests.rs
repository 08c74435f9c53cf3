use super::rules::Sources;
use std::fs;
use std::path::Path;

const NONE: [&str; 0] = [];

fn this_crate() -> Sources {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let mut files = Vec::new();
    let mut pending = vec![root.clone()];
    while let Some(path) = pending.pop() {
        if path.is_dir() {
            pending.extend(fs::read_dir(path).unwrap().map(|entry| entry.unwrap().path()));
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            let name = path.strip_prefix(&root).unwrap().display().to_string();
            files.push((name, fs::read_to_string(path).unwrap()));
        }
    }
    Sources::new(files.iter().map(|(name, source)| (name.as_str(), source.as_str())))
}

#[test]
fn layers_and_floors_are_in_order_and_the_bindings_have_no_circle() {
    let sources = this_crate();
    assert_eq!(sources.imports_against_order("lib.rs"), NONE);
    assert_eq!(sources.imports_against_order("python/mod.rs"), NONE);
    assert_eq!(sources.circle("python/mod.rs"), None);
}

/// A crate with the layers `low` and `python`, in which `python` has the floors `base` and `calls`.
/// Each of `changes` is the name of a file and its text.
fn small_crate(changes: &[(&str, &str)]) -> Sources {
    let files = [
        ("lib.rs", "mod low; mod python;"),
        ("low/mod.rs", "mod inner;"),
        ("low/inner.rs", ""),
        ("python/mod.rs", "mod base; mod calls;"),
        ("python/base.rs", "use crate::low::Item;"),
        ("python/calls/mod.rs", "mod a; mod b; mod c; pub use c::Item;"),
        ("python/calls/a.rs", "use super::b::Item; use crate::python::base::Item;"),
        ("python/calls/b.rs", "use super::c::Item;"),
        ("python/calls/c.rs", ""),
    ];
    Sources::new(files.iter().chain(changes).copied())
}

#[test]
fn an_import_from_a_later_layer_is_found_in_every_form() {
    for source in [
        "use crate::python::base::Item;",
        "pub use crate::python::base as renamed;",
        "use crate::python::base::*;",
        "use crate::{low::Item, python::{base::{self, Item},},};",
        "use {std::fmt, crate::python::base::Item};",
        "use super::super::python::base::Item;",
        "use super::{Item, super::python::base::Item};",
        "mod tests { use super::super::super::python::base::Item; }",
        "fn f() -> Vec<crate::python::base::Item> {}",
        "fn f() { crate::low::g::<crate::python::base::Item>() }",
        "fn f() { assert!(crate::python::base::g()); }",
        "macro_rules! m { () => { $crate::python::base::g() }; }",
    ] {
        let faults = small_crate(&[("low/inner.rs", source)]).imports_against_order("lib.rs");
        assert_eq!(faults, ["low::inner uses python::base"], "{source}");
    }
}

#[test]
fn an_import_through_the_root_is_found() {
    let sources = small_crate(&[("low/mod.rs", "mod inner; use super::*;")]);
    assert_eq!(sources.imports_against_order("lib.rs"), ["low uses crate"]);
}

#[test]
fn an_import_from_a_later_floor_is_found() {
    let sources = small_crate(&[("python/base.rs", "use super::calls::Item;")]);
    assert_eq!(sources.imports_against_order("lib.rs"), NONE);
    assert_eq!(sources.imports_against_order("python/mod.rs"), ["python::base uses python::calls"]);
}

#[test]
fn a_circle_within_a_floor_is_found() {
    let circle_with =
        |source| small_crate(&[("python/calls/c.rs", source)]).circle("python/mod.rs");
    assert_eq!(
        circle_with("fn f() { super::a::g() }").unwrap(),
        "python::calls::a -> python::calls::b -> python::calls::c -> python::calls::a"
    );
    assert_eq!(
        circle_with("use super::Item;").unwrap(),
        "python::calls -> python::calls::a -> python::calls::b -> python::calls::c -> python::calls"
    );
}

#[test]
fn comments_strings_and_visibility_are_no_imports() {
    let source = r#"
        /// See [`crate::python::base`].
        pub(in crate::python) fn f() -> &'static str { "crate::python::calls::a" } // super::a::g
        mod tests { use super::*; }
    "#;
    let sources = small_crate(&[("low/inner.rs", source), ("python/calls/c.rs", source)]);
    assert_eq!(sources.imports_against_order("lib.rs"), NONE);
    assert_eq!(sources.imports_against_order("python/mod.rs"), NONE);
    assert_eq!(sources.circle("python/mod.rs"), None);
}
