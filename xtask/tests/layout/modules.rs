//! Reads a crate's modules and what they import, and finds circles among them.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;
use syn::visit::{self, Visit};
use syn::{Item, UseTree};

/// Names from the crate's root on.
type ModulePath = Vec<String>;

#[derive(Default)]
struct Module {
    /// Each name that a `use` brings in, with its path as written.
    imports: BTreeMap<String, Vec<String>>,
    /// Every path in a `use` or in the code, as written.
    paths: Vec<Vec<String>>,
    /// The names that are defined here, by which a re-export with `*` is followed.
    defined: BTreeSet<String>,
}

impl Module {
    fn import(&mut self, mut path: Vec<String>, tree: &UseTree) {
        let (last, name) = match tree {
            UseTree::Group(group) => return group.items.iter().for_each(|tree| self.import(path.clone(), tree)),
            UseTree::Path(step) => return self.import([path, vec![step.ident.to_string()]].concat(), &step.tree),
            UseTree::Glob(_) => return self.paths.push(path),
            UseTree::Name(name) => (&name.ident, &name.ident),
            UseTree::Rename(rename) => (&rename.ident, &rename.rename),
        };
        path.push(last.to_string());
        self.imports.insert(name.to_string(), path.clone());
        self.paths.push(path);
    }
}

impl Visit<'_> for Module {
    fn visit_item(&mut self, item: &Item) {
        let name = match item {
            Item::Mod(_) => return,
            Item::Use(item) => return self.import(Vec::new(), &item.tree),
            Item::Struct(item) => Some(&item.ident),
            Item::Enum(item) => Some(&item.ident),
            Item::Trait(item) => Some(&item.ident),
            Item::Type(item) => Some(&item.ident),
            Item::Const(item) => Some(&item.ident),
            Item::Static(item) => Some(&item.ident),
            Item::Fn(item) => Some(&item.sig.ident),
            _ => None,
        };
        self.defined.extend(name.map(ToString::to_string));
        visit::visit_item(self, item);
    }

    fn visit_path(&mut self, path: &syn::Path) {
        if path.segments.len() > 1 {
            self.paths.push(path.segments.iter().map(|segment| segment.ident.to_string()).collect());
        }
        visit::visit_path(self, path);
    }
}

fn items_of(file: &Path) -> Vec<Item> {
    let text = std::fs::read_to_string(file).unwrap_or_else(|error| panic!("{}: {error}", file.display()));
    syn::parse_file(&text).unwrap().items
}

/// The modules of one crate, but for its tests.
#[derive(Default)]
pub struct Modules(BTreeMap<ModulePath, Module>);

impl Modules {
    pub fn read(root: &Path) -> Self {
        let mut modules = Self::default();
        modules.add(Vec::new(), &items_of(root), root.parent().unwrap());
        modules
    }

    fn add(&mut self, path: ModulePath, items: &[Item], folder: &Path) {
        for item in items {
            self.0.entry(path.clone()).or_default().visit_item(item);
            if let Item::Mod(child) = item
                && child.ident != "tests"
            {
                let (name, folder) = (child.ident.to_string(), folder.join(child.ident.to_string()));
                let file = Some(folder.with_extension("rs")).filter(|file| file.exists());
                let items = match &child.content {
                    Some((_, items)) => items.clone(),
                    None => items_of(&file.unwrap_or(folder.join("mod.rs"))),
                };
                self.add([path.clone(), vec![name]].concat(), &items, &folder);
            }
        }
    }

    /// The module that defines what `path` names in the module `from`, behind any re-exports.
    fn home(&self, from: &[String], path: &[String]) -> Option<ModulePath> {
        let mut at = from.to_vec();
        for (step, name) in path.iter().enumerate() {
            let child = [&at[..], std::slice::from_ref(name)].concat();
            match (name.as_str(), self.0.get(&at)?.imports.get(name)) {
                ("crate", _) => at.clear(),
                ("super", _) => _ = at.pop(),
                ("self", _) => {}
                _ if self.0.contains_key(&child) => at = child,
                (_, Some(import)) if step > 0 && import[0] != *name => return self.home(&at, import),
                _ if step == 0 => return None,
                _ if self.0[&at].defined.contains(name) => break,
                _ => {
                    let defines = |(path, module): &(&ModulePath, &Module)| {
                        path.starts_with(&at) && module.defined.contains(name)
                    };
                    return self.0.iter().find(defines).map(|(path, _)| path.clone());
                }
            }
        }
        Some(at)
    }

    /// The imports that lie on a circle, as `a -> b`. An import between two folders counts for the folders
    /// as wholes, and one between a module and its own children does not count.
    pub fn circles(&self) -> Vec<String> {
        let mut edges = BTreeSet::new();
        for (from, module) in &self.0 {
            for to in module.paths.iter().filter_map(|path| self.home(from, path)) {
                if let Some(fork) = from.iter().zip(&to).position(|(a, b)| a != b) {
                    edges.insert((from[..=fork].join("::"), to[..=fork].join("::")));
                }
            }
        }
        // What is left once no import starts or ends a chain.
        loop {
            let all = edges.clone();
            edges.retain(|(from, to)| all.iter().any(|edge| edge.1 == *from) && all.iter().any(|edge| edge.0 == *to));
            if edges == all {
                return edges.into_iter().map(|(from, to)| format!("{from} -> {to}")).collect();
            }
        }
    }
}
