//! The modules of a crate and the paths that each mentions, read from its tokens.

use proc_macro2::{Delimiter, Spacing, TokenStream, TokenTree};
use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

/// The segments of a path, such as `["crate", "read", "Format"]`.
pub type Segments = Vec<String>;

/// What one module says.
#[derive(Default)]
pub struct Module {
    /// The module that has the file in which this one stands.
    pub file: Segments,
    /// The path that each name of a `use` stands for.
    pub imports: BTreeMap<String, Segments>,
    /// The paths before each `*`.
    pub globs: Vec<Segments>,
    /// The names of its own items.
    pub items: Vec<String>,
    /// Every path in a `use`, in the code or in the arguments of a macro.
    pub mentions: Vec<Segments>,
}

/// The modules of a crate, by their paths below its root.
pub struct Modules(pub BTreeMap<Segments, Module>);

const ITEMS: [&str; 7] = ["struct", "enum", "fn", "trait", "type", "const", "static"];

impl Modules {
    /// Reads the crate whose `lib.rs` or `main.rs` is `root`.
    pub fn read(root: &Path) -> Modules {
        let mut modules = Modules(BTreeMap::new());
        modules.read_file(root, root.parent().unwrap(), Vec::new());
        modules
    }

    fn read_file(&mut self, file: &Path, folder: &Path, name: Segments) {
        let text = fs::read_to_string(file).unwrap_or_else(|why| panic!("{file:?}: {why}"));
        self.at(&name).file = name.clone();
        self.scan(text.parse().unwrap(), folder, &name);
    }

    fn at(&mut self, name: &[String]) -> &mut Module {
        self.0.entry(name.to_vec()).or_default()
    }

    fn scan(&mut self, tokens: TokenStream, folder: &Path, name: &[String]) {
        let tokens = Vec::from_iter(tokens);
        let mut rest = &tokens[..];
        while let [first, after @ ..] = rest {
            rest = match (first, after) {
                (TokenTree::Group(group), _) if group.to_string() == "[cfg (test)]" => {
                    after_item(after)
                }
                (TokenTree::Group(group), _) => {
                    self.scan(group.stream(), folder, name);
                    after
                }
                (TokenTree::Ident(word), [TokenTree::Ident(child), body, after @ ..])
                    if word == "mod" =>
                {
                    self.scan_child(&child.to_string(), body, folder, name);
                    after
                }
                // The path in `pub(in crate::read)` is no import.
                (TokenTree::Ident(word), [TokenTree::Group(scope), after @ ..])
                    if word == "pub" && scope.to_string().starts_with("(in ") =>
                {
                    after
                }
                (TokenTree::Ident(word), _) if word == "use" => {
                    let end = after.iter().position(|token| is(token, ';'));
                    let (tree, after) = after.split_at(end.unwrap_or(0));
                    self.at(name).import(Vec::new(), tree);
                    after
                }
                (TokenTree::Ident(word), [TokenTree::Ident(item), ..])
                    if ITEMS.iter().any(|keyword| word == keyword) =>
                {
                    self.at(name).items.push(item.to_string());
                    after
                }
                (TokenTree::Ident(_), _) => {
                    let (path, after) = split_path(rest);
                    (self.at(name).mentions).extend((path.len() > 1).then_some(path));
                    after
                }
                _ => after,
            };
        }
    }

    fn scan_child(&mut self, child: &str, body: &TokenTree, folder: &Path, parent: &[String]) {
        let (name, folder) = ([parent, &[child.to_owned()]].concat(), folder.join(child));
        if let TokenTree::Group(body) = body {
            self.at(&name).file = self.at(parent).file.clone();
            return self.scan(body.stream(), &folder, &name);
        }
        let file = Some(folder.with_extension("rs")).filter(|file| file.exists());
        self.read_file(&file.unwrap_or(folder.join("mod.rs")), &folder, name);
    }
}

impl Module {
    /// Takes in a tree such as `a::{self, b as c, d::*}`, which follows `prefix`.
    fn import(&mut self, mut prefix: Segments, tree: &[TokenTree]) {
        let (path, rest) = split_path(tree);
        if path != ["self"] || prefix.is_empty() {
            prefix.extend(path);
        }
        match rest.last() {
            Some(TokenTree::Group(group)) => {
                let branches = Vec::from_iter(group.stream());
                let branches = branches.split(|token| is(token, ','));
                for branch in branches.filter(|branch| !branch.is_empty()) {
                    self.import(prefix.clone(), branch);
                }
            }
            Some(star) if is(star, '*') => {
                self.mentions.push([&prefix[..], &["*".into()]].concat());
                self.globs.push(prefix);
            }
            alias => {
                let name = alias.map(TokenTree::to_string).or(prefix.last().cloned());
                self.imports.extend(name.map(|name| (name, prefix.clone())));
                self.mentions.push(prefix);
            }
        }
    }
}

fn is(token: &TokenTree, sign: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == sign)
}

/// The path that the tokens start with, and what follows it.
fn split_path(mut tokens: &[TokenTree]) -> (Segments, &[TokenTree]) {
    let mut path = Vec::new();
    while let [TokenTree::Ident(segment), after @ ..] = tokens {
        path.push(segment.to_string());
        match after {
            [TokenTree::Punct(first), second, more @ ..]
                if first.as_char() == ':'
                    && first.spacing() == Spacing::Joint
                    && is(second, ':') =>
            {
                tokens = more;
            }
            _ => return (path, after),
        }
    }
    (path, tokens)
}

/// What follows the item that the tokens start with.
fn after_item(tokens: &[TokenTree]) -> &[TokenTree] {
    let ends = |token: &TokenTree| match token {
        TokenTree::Group(group) => group.delimiter() == Delimiter::Brace,
        _ => is(token, ';'),
    };
    (tokens.iter().position(ends)).map_or(&[], |end| &tokens[end + 1..])
}
