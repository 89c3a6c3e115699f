//! Finds what a Rust path names, as far as source shows that. A guess could change the wire, so
//! whatever it cannot follow is unknown.

use std::collections::{HashMap, HashSet};

use syn::ext::IdentExt;

use super::builtins;
use super::modules::Crates;
use crate::model::DeclarationId;

/// Imports of imports are followed this far, which ends a circle of them.
const MAX_DEPTH: usize = 16;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct ModuleId(pub(super) usize);

/// Each name and glob comes with whether it is public.
#[derive(Default)]
pub(super) struct Module {
    parent: Option<ModuleId>,
    /// A function or a macro may be imported under a type's name.
    pub(super) names: HashMap<String, Vec<(Binding, bool)>>,
    pub(super) globs: Vec<(Import, bool)>,
    pub(super) has_aidl: bool,
    /// Whether rustc compiles it after this build script, under any `cfg`.
    pub(super) is_always_built: bool,
}

pub(super) enum Binding {
    Defined(Target),
    /// An empty first segment is a leading `::`.
    Imported(Vec<String>),
}

pub(super) enum Import {
    Unresolved(Vec<String>),
    Resolved(Target),
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Target {
    Module(ModuleId),
    /// A position among the items.
    Item(usize),
    /// The `FooClient` of the trait at that position.
    Client(usize),
    Alias(usize),
    Aidl(DeclarationId),
    /// A type or a trait of the crate's own that is not marked to cross.
    Other(ModuleId, String),
    /// In the prelude, or in a crate that has not been read.
    External(Vec<String>),
    /// It has several meanings, of which `cfg` picks one.
    Conditional,
}

impl Crates {
    pub(super) fn add_module(&mut self, parent: Option<ModuleId>) -> ModuleId {
        self.modules.push(Module {
            parent,
            ..Module::default()
        });
        ModuleId(self.modules.len() - 1)
    }

    /// `module` first, and its crate's root last.
    pub(super) fn ancestry(&self, module: ModuleId) -> impl Iterator<Item = ModuleId> {
        std::iter::successors(Some(module), |module| self.modules[module.0].parent)
    }

    pub(super) fn include_aidl(&mut self, generated: &[(Vec<String>, DeclarationId)]) {
        let hosts = Vec::from_iter((0..self.modules.len()).filter(|&it| self.modules[it].has_aidl));
        for host in hosts {
            for (path, id) in generated {
                let (name, outer) = path.split_last().expect("a path has a name");
                let module = (outer.iter()).fold(ModuleId(host), |at, name| self.child(at, name));
                self.publish(module, name, Target::Aidl(*id));
            }
        }
    }

    fn child(&mut self, parent: ModuleId, name: &str) -> ModuleId {
        if let Some([(Binding::Defined(Target::Module(known)), _), ..]) =
            self.modules[parent.0].names.get(name).map(Vec::as_slice)
        {
            return *known;
        }
        let module = self.add_module(Some(parent));
        self.publish(parent, name, Target::Module(module));
        module
    }

    fn publish(&mut self, module: ModuleId, name: &str, target: Target) {
        let bindings = self.modules[module.0]
            .names
            .entry(name.to_owned())
            .or_default();
        bindings.insert(0, (Binding::Defined(target), true));
    }

    /// One glob may bring in the module that another names, so this goes on while any is found.
    pub(super) fn resolve_globs(&mut self) {
        while self.resolve_globs_to(|target| matches!(target, Target::Module(_))) {}
        self.resolve_globs_to(|_| true);
    }

    fn resolve_globs_to(&mut self, is_wanted: fn(&Target) -> bool) -> bool {
        let mut has_found = false;
        for module in 0..self.modules.len() {
            for index in 0..self.modules[module].globs.len() {
                if let Import::Unresolved(path) = &self.modules[module].globs[index].0
                    && let Some(target) = self.follow(ModuleId(module), path, 0).filter(is_wanted)
                {
                    self.modules[module].globs[index].0 = Import::Resolved(target);
                    has_found = true;
                }
            }
        }
        has_found
    }

    pub(super) fn resolve(&self, module: ModuleId, path: &syn::Path) -> Option<Target> {
        let root = path.leading_colon.map(|_| String::new());
        let names = path.segments.iter().map(|it| it.ident.unraw().to_string());
        self.follow(module, &Vec::from_iter(root.into_iter().chain(names)), 0)
    }

    /// For a path of `Builder::map_type`.
    pub(super) fn resolve_text(&self, path: &str) -> Option<Target> {
        let host = self.modules.iter().position(|module| module.has_aidl);
        self.resolve(ModuleId(host.unwrap_or(0)), &syn::parse_str(path).ok()?)
    }

    /// Modules further on are not read yet, so a name that comes through one is taken on trust.
    pub(super) fn is_our_macro(&self, module: ModuleId, path: &syn::Path, name: &str) -> bool {
        let is_spelled_so = path.segments.last().is_some_and(|last| last.ident == name);
        match self.resolve(module, path) {
            Some(Target::External(full)) if full.len() > 1 => full == ["ferrobinder", name],
            _ => is_spelled_so,
        }
    }

    fn follow(&self, from: ModuleId, path: &[String], depth: usize) -> Option<Target> {
        let (start, rest) = match path {
            _ if depth > MAX_DEPTH => return None,
            [colons, name, rest @ ..] if colons.is_empty() => (self.outside(name), rest),
            [name, rest @ ..] if name == "crate" => {
                (Target::Module(self.ancestry(from).last()?), rest)
            }
            [name, ..] if name == "self" || name == "super" => (Target::Module(from), path),
            [name, rest @ ..] => (
                self.find(from, name, depth)
                    .unwrap_or_else(|| self.outside(name)),
                rest,
            ),
            [] => return None,
        };
        rest.iter()
            .try_fold(start, |outer, name| match (outer, name.as_str()) {
                (Target::Module(module), "self") => Some(Target::Module(module)),
                (Target::Module(module), "super") => {
                    self.modules[module.0].parent.map(Target::Module)
                }
                (Target::Module(module), _) => self.find(module, name, depth),
                (Target::External(path), _) => {
                    Some(Target::External([path, vec![name.clone()]].concat()))
                }
                (Target::Conditional, _) => Some(Target::Conditional),
                _ => None,
            })
    }

    fn outside(&self, name: &str) -> Target {
        (self.roots.get(name)).map_or_else(
            || Target::External(vec![name.to_owned()]),
            |it| Target::Module(*it),
        )
    }

    /// Looks in `start`, and then in what its globs bring in.
    fn find(&self, start: ModuleId, name: &str, depth: usize) -> Option<Target> {
        let (mut pending, mut seen) = (vec![(start, true)], HashSet::from([start]));
        let mut meanings = Vec::new();
        while let Some((id, sees_private)) = pending.pop() {
            let module = &self.modules[id.0];
            let bindings = module.names.get(name).into_iter().flatten();
            let visible = bindings.filter(|(_, is_public)| *is_public || sees_private);
            let before = meanings.len();
            meanings
                .extend(visible.filter_map(|(binding, _)| self.bound(id, name, binding, depth)));
            if meanings.len() > before {
                continue;
            }
            for (glob, _) in module
                .globs
                .iter()
                .filter(|(_, is_public)| *is_public || sees_private)
            {
                match glob {
                    Import::Resolved(Target::Module(other)) if seen.insert(*other) => {
                        pending.push((*other, self.ancestry(id).any(|outer| outer == *other)));
                    }
                    Import::Resolved(Target::External(outer)) => {
                        let path = [&outer[..], &[name.to_owned()]].concat();
                        if builtins::is_known(&path) {
                            meanings.push(Target::External(path));
                        }
                    }
                    _ => {}
                }
            }
        }
        only_meaning(meanings)
    }

    fn bound(
        &self,
        module: ModuleId,
        name: &str,
        binding: &Binding,
        depth: usize,
    ) -> Option<Target> {
        match binding {
            Binding::Defined(target) => Some(target.clone()),
            // As in `use anyhow::anyhow;`, which leaves the crate its name.
            Binding::Imported(path) if path[0] == name => None,
            Binding::Imported(path) => self.follow(module, path, depth + 1),
        }
    }
}

/// rustc allows a name one meaning as a type. What comes from an unknown crate may be a macro.
fn only_meaning(meanings: Vec<Target>) -> Option<Target> {
    let is_type = |it: &&Target| !matches!(it, Target::External(path) if !builtins::is_known(path));
    let mut types = meanings.iter().filter(is_type);
    match types.next() {
        Some(first) if types.any(|other| other != first) => Some(Target::Conditional),
        first => first.or(meanings.first()).cloned(),
    }
}
