//! Finds the modules that a source file names.
//!
//! The file is read as tokens, so a path counts in a `use`, in code and in a macro alike, but not in a
//! comment or a string.

use proc_macro2::{Delimiter, TokenStream, TokenTree};

/// The names that lead from the root of the crate to a module or an item.
pub type ItemPath = Vec<String>;

#[derive(Default)]
pub struct Imports {
    /// The modules that the file declares with `mod name;`, in its order.
    pub children: Vec<ItemPath>,
    /// Every path in the file that starts with `crate`, `super` or `self`.
    pub paths: Vec<ItemPath>,
}

impl Imports {
    pub fn of(module: &[String], source: &str) -> Self {
        let mut imports = Self::default();
        imports.scan(module, source.parse().expect("the source should be Rust"));
        imports
    }

    fn scan(&mut self, module: &[String], stream: TokenStream) {
        let tokens = Vec::from_iter(stream);
        let mut rest = &tokens[..];
        while let [first, after_first @ ..] = rest {
            rest = match (first, after_first) {
                (TokenTree::Ident(word), [TokenTree::Ident(name), body, after @ ..])
                    if word == "mod" =>
                {
                    let child = [module, &[name.to_string()]].concat();
                    match body {
                        TokenTree::Group(inline) => self.scan(&child, inline.stream()),
                        _ => self.children.push(child),
                    }
                    after
                }
                // The path in `pub(in crate::a)` is no import.
                (TokenTree::Ident(word), [TokenTree::Group(_), after @ ..]) if word == "pub" => {
                    after
                }
                (TokenTree::Ident(word), _)
                    if (word == "crate" || word == "super" || word == "self")
                        && after_colons(after_first).is_some() =>
                {
                    self.read_path(module.to_vec(), rest)
                }
                (TokenTree::Group(group), _) => {
                    self.scan(module, group.stream());
                    after_first
                }
                _ => after_first,
            };
        }
    }

    /// Records the path that continues `path` with the first of `tokens`, or each such path if it
    /// branches as in `a::{b, c}`. Returns the tokens after the path.
    fn read_path<'a>(&mut self, mut path: ItemPath, tokens: &'a [TokenTree]) -> &'a [TokenTree] {
        match tokens {
            [TokenTree::Ident(name), rest @ ..] => {
                match name.to_string().as_str() {
                    "crate" => path.clear(),
                    "super" => _ = path.pop(),
                    "self" => {}
                    name => path.push(name.into()),
                }
                if let Some(rest) = after_colons(rest) {
                    return self.read_path(path, rest);
                }
                self.paths.push(path);
                rest
            }
            [TokenTree::Group(group), rest @ ..] if group.delimiter() == Delimiter::Brace => {
                let inside = Vec::from_iter(group.stream());
                let branches = inside.split(|token| is_mark(token, ','));
                for branch in branches.filter(|branch| !branch.is_empty()) {
                    self.read_path(path.clone(), branch);
                }
                rest
            }
            // The path ends in `::*`, or in `::<T>`.
            _ => {
                self.paths.push(path);
                tokens
            }
        }
    }
}

fn is_mark(token: &TokenTree, mark: char) -> bool {
    matches!(token, TokenTree::Punct(found) if found.as_char() == mark)
}

/// The tokens after a leading `::`, if there is one.
fn after_colons(tokens: &[TokenTree]) -> Option<&[TokenTree]> {
    match tokens {
        [first, second, rest @ ..] if is_mark(first, ':') && is_mark(second, ':') => Some(rest),
        _ => None,
    }
}
