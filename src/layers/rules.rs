//! The rules on imports. Each is checked on a graph whose vertices are source files.

use super::imports::{Imports, ItemPath};
use std::collections::{BTreeMap, BTreeSet};

/// The imports of each source file, by the path of its module.
pub struct Sources(BTreeMap<ItemPath, Imports>);

/// The module of a file whose name is relative to `src/`, such as `a/b.rs` or `a/mod.rs`.
fn module_of(file: &str) -> ItemPath {
    let names = file.trim_end_matches(".rs").split(['/', '\\']);
    names.filter(|&name| name != "mod" && name != "lib").map(String::from).collect()
}

fn shown(module: &[String]) -> String {
    if module.is_empty() { "crate".into() } else { module.join("::") }
}

impl Sources {
    /// From the name and the text of each file.
    pub fn new<'a>(files: impl Iterator<Item = (&'a str, &'a str)>) -> Self {
        let read = |(file, source)| {
            let module = module_of(file);
            let imports = Imports::of(&module, source);
            (module, imports)
        };
        Self(files.map(read).collect())
    }

    /// The other files in which the paths of `module` end.
    fn used_by(&self, module: &[String]) -> BTreeSet<&[String]> {
        let mut used = BTreeSet::new();
        for path in &self.0[module].paths {
            let mut prefixes = (0..=path.len()).rev().map(|length| &path[..length]);
            used.extend(prefixes.find(|&prefix| self.0.contains_key(prefix)));
        }
        used.remove(module);
        used
    }

    /// The imports against the order in which `file` declares its modules. An import from `file` itself
    /// counts too, since `file` can pass on the items of any of its modules.
    pub fn imports_against_order(&self, file: &str) -> Vec<String> {
        let parent = module_of(file);
        let layers = &self.0[&parent].children;
        let layer_of =
            |module: &[String]| layers.iter().position(|layer| module.starts_with(layer));
        let mut faults = Vec::new();
        for module in self.0.keys() {
            let Some(own_layer) = layer_of(module) else { continue };
            for used in self.used_by(module) {
                if used == parent || layer_of(used).is_some_and(|layer| layer > own_layer) {
                    faults.push(format!("{} uses {}", shown(module), shown(used)));
                }
            }
        }
        faults
    }

    /// A circle of imports among `file` and the modules below it, if there is any. A module counts as
    /// importing each module that it declares.
    pub fn circle(&self, file: &str) -> Option<String> {
        let top = module_of(file);
        let mut trail = Vec::new();
        if !self.reaches_circle(&top, &top, &mut trail, &mut BTreeSet::new()) {
            return None;
        }
        let start = trail.iter().position(|module| Some(module) == trail.last())?;
        Some(Vec::from_iter(trail[start..].iter().map(|module| shown(module))).join(" -> "))
    }

    /// A depth-first search from `module`, which stays below `top`. If a circle is found, `trail` is left
    /// holding the way to the circle and round it. No circle can be reached from the `cleared` modules.
    fn reaches_circle<'a>(
        &'a self,
        top: &[String],
        module: &'a [String],
        trail: &mut Vec<&'a [String]>,
        cleared: &mut BTreeSet<&'a [String]>,
    ) -> bool {
        if !module.starts_with(top) || cleared.contains(module) {
            return false;
        }
        let is_repeated = trail.contains(&module);
        trail.push(module);
        if is_repeated {
            return true;
        }
        let children = self.0[module].children.iter().map(Vec::as_slice);
        for next in children.chain(self.used_by(module)) {
            if self.reaches_circle(top, next, trail, cleared) {
                return true;
            }
        }
        trail.pop();
        cleared.insert(module);
        false
    }
}
