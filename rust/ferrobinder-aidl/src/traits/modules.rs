//! Reads a crate's tree of modules, and finds the items that cross Binder.

use std::collections::{HashMap, HashSet};
use std::mem;
use std::path::{Path, PathBuf};

use proc_macro2::Ident;
use syn::ext::IdentExt;
use syn::{
    Attribute, Fields, Generics, ItemEnum, ItemMod, ItemStruct, ItemTrait, ItemType, UseTree,
    Visibility,
};

use super::scope::{Binding, Import, Module, ModuleId, Target};
use super::{attributes, cargo};
use crate::diagnostic::Diagnostic;
use crate::source::{FileId, Sources, Span};

/// A folder may have one of these names, and its crate then has another.
const FIXED_CRATES: [&str; 4] = ["alloc", "core", "ferrobinder", "std"];

#[derive(Default)]
pub(crate) struct Crates {
    pub(super) modules: Vec<Module>,
    /// Each crate's root, by the name of its folder.
    pub(super) roots: HashMap<String, ModuleId>,
    pub(super) items: Vec<Item>,
    pub(super) aliases: Vec<(ModuleId, ItemType)>,
    pub(super) faults: Vec<Diagnostic>,
    pub(super) files: HashSet<PathBuf>,
}

pub(super) struct Item {
    pub(super) module: ModuleId,
    pub(super) file: FileId,
    pub(super) syntax: Syntax,
}

pub(super) enum Syntax {
    Trait(ItemTrait),
    Struct(ItemStruct),
    Enum {
        written: ItemEnum,
        is_exception: bool,
    },
}

/// Where items are being read.
#[derive(Clone, Copy)]
struct Site<'a> {
    module: ModuleId,
    file: FileId,
    /// Holds the files of the module's children.
    folder: &'a Path,
    /// What `#[path]` starts from.
    base: &'a Path,
}

impl Crates {
    pub(crate) fn load(roots: &[PathBuf], sources: &mut Sources) -> Self {
        let mut crates = Self::default();
        let own = cargo::own_root().and_then(|root| root.canonicalize().ok());
        for root in roots {
            let module = crates.add_module(None);
            let full = root.canonicalize().unwrap_or_default();
            crates.modules[module.0].is_always_built = own.as_ref() == Some(&full);
            if let Some(name) = full.ancestors().nth(2).and_then(Path::file_name) {
                let name = name.to_string_lossy().replace('-', "_");
                if !FIXED_CRATES.contains(&name.as_str()) {
                    crates.roots.entry(name).or_insert(module);
                }
            }
            crates.read_file(root, module, folder_of(root), sources);
        }
        crates
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.items.is_empty() && self.faults.is_empty()
    }

    pub(super) fn is_always_built(&self, item: &Item) -> bool {
        self.modules[item.module.0].is_always_built && !attributes::has_cfg(item.attributes())
    }

    fn read_file(&mut self, path: &Path, module: ModuleId, folder: &Path, sources: &mut Sources) {
        if !self
            .files
            .insert(path.canonicalize().unwrap_or_else(|_| path.to_owned()))
        {
            return;
        }
        let file = match sources.read(path) {
            Ok(file) => file,
            Err(cause) => {
                let message = format!("cannot read {}: {cause}", path.display());
                return self.faults.push(Diagnostic::unlocated(message));
            }
        };
        match syn::parse_str::<syn::File>(&sources.file(file).text) {
            Ok(parsed) if attributes::is_only_for_tests(&parsed.attrs) => {}
            Ok(parsed) => {
                self.modules[module.0].is_always_built &= !attributes::has_cfg(&parsed.attrs);
                let site = Site {
                    module,
                    file,
                    folder,
                    base: folder_of(path),
                };
                self.read_items(parsed.items, site, sources);
            }
            Err(error) => {
                let span = Span::new(file, error.span().byte_range());
                self.faults.push(Diagnostic::new(
                    span,
                    format!("cannot parse this Rust: {error}"),
                ));
            }
        }
    }

    fn read_items(&mut self, items: Vec<syn::Item>, site: Site<'_>, sources: &mut Sources) {
        let (mut candidates, is_kept) = (Vec::new(), |it: &[Attribute]| {
            !attributes::is_only_for_tests(it)
        });
        for item in items {
            match item {
                syn::Item::Mod(child) if is_kept(&child.attrs) => {
                    self.read_module(child, site, sources)
                }
                syn::Item::Use(import) if is_kept(&import.attrs) => {
                    let path = Vec::from_iter(import.leading_colon.map(|_| String::new()));
                    self.read_use(&import.tree, path, &import.vis, site.module);
                }
                syn::Item::Type(alias) if is_kept(&alias.attrs) => {
                    let target = Target::Alias(self.aliases.len());
                    self.define(
                        site.module,
                        alias.ident.unraw().to_string(),
                        &alias.vis,
                        target,
                    );
                    self.aliases.push((site.module, alias));
                }
                syn::Item::Macro(call) => {
                    let last = call.mac.path.segments.last();
                    self.modules[site.module.0].has_aidl |=
                        last.is_some_and(|it| it.ident == "include_aidl");
                }
                syn::Item::Trait(it) => candidates.push((it.vis.clone(), Syntax::Trait(it))),
                syn::Item::Struct(it) => candidates.push((it.vis.clone(), Syntax::Struct(it))),
                syn::Item::Enum(written) => {
                    candidates.push((
                        written.vis.clone(),
                        Syntax::Enum {
                            written,
                            is_exception: false,
                        },
                    ));
                }
                _ => {}
            }
        }
        // After the imports, which may rename a macro.
        for (visibility, syntax) in candidates {
            let item = Item {
                module: site.module,
                file: site.file,
                syntax,
            };
            if is_kept(item.attributes()) {
                self.read_type(item, &visibility);
            }
        }
    }

    fn read_type(&mut self, mut item: Item, visibility: &Visibility) {
        let (module, name, index) = (
            item.module,
            item.ident().unraw().to_string(),
            self.items.len(),
        );
        let macros = attributes::macros(item.attributes());
        let has = |wanted| {
            macros
                .iter()
                .any(|path| self.is_our_macro(module, path, wanted))
        };
        let crosses = match &mut item.syntax {
            Syntax::Trait(_) => has("interface"),
            Syntax::Struct(_) => has("Data"),
            Syntax::Enum { is_exception, .. } => {
                *is_exception = has("Exception");
                *is_exception || has("Data")
            }
        };
        if !crosses {
            return self.define(
                module,
                name.clone(),
                visibility,
                Target::Other(module, name),
            );
        }
        if let Syntax::Trait(_) = item.syntax {
            self.define(
                module,
                format!("{name}Client"),
                visibility,
                Target::Client(index),
            );
        }
        self.define(module, name, visibility, Target::Item(index));
        self.items.push(item);
    }

    fn read_module(&mut self, mut written: ItemMod, site: Site<'_>, sources: &mut Sources) {
        let (name, module) = (
            written.ident.unraw().to_string(),
            self.add_module(Some(site.module)),
        );
        self.modules[module.0].is_always_built =
            self.modules[site.module.0].is_always_built && !attributes::has_cfg(&written.attrs);
        self.define(
            site.module,
            name.clone(),
            &written.vis,
            Target::Module(module),
        );
        let path =
            attributes::find(&written.attrs, "path").and_then(|it| attributes::text(&it.meta));
        let (path, folder) = (
            path.map(|path| site.base.join(path)),
            site.folder.join(&name),
        );
        match (mem::take(&mut written.content), path) {
            (Some((_, items)), path) => {
                let folder = &path.unwrap_or(folder);
                self.read_items(
                    items,
                    Site {
                        module,
                        folder,
                        base: folder,
                        ..site
                    },
                    sources,
                );
            }
            (None, Some(path)) if path.is_file() => {
                self.read_file(&path, module, folder_of(&path), sources)
            }
            // One that is missing is rustc's to report, or is for another platform.
            (None, _) => {
                let files = [site.folder.join(name + ".rs"), folder.join("mod.rs")];
                if let Some(file) = files.iter().find(|file| file.is_file()) {
                    self.read_file(file, module, &folder, sources);
                }
            }
        }
    }

    fn read_use(
        &mut self,
        tree: &UseTree,
        mut path: Vec<String>,
        visibility: &Visibility,
        module: ModuleId,
    ) {
        let is_public = !matches!(visibility, Visibility::Inherited);
        let (last, alias) = match tree {
            UseTree::Path(step) => {
                path.push(step.ident.unraw().to_string());
                return self.read_use(&step.tree, path, visibility, module);
            }
            UseTree::Group(group) => {
                return (group.items.iter())
                    .for_each(|tree| self.read_use(tree, path.clone(), visibility, module));
            }
            UseTree::Glob(_) => {
                return self.modules[module.0]
                    .globs
                    .push((Import::Unresolved(path), is_public));
            }
            UseTree::Name(name) => (&name.ident, None),
            UseTree::Rename(rename) => (&rename.ident, Some(&rename.rename)),
        };
        if last != "self" {
            path.push(last.unraw().to_string());
        }
        if let Some(name) = alias
            .map(|it| it.unraw().to_string())
            .or_else(|| path.last().cloned())
        {
            let bindings = self.modules[module.0].names.entry(name).or_default();
            bindings.push((Binding::Imported(path), is_public));
        }
    }

    fn define(&mut self, module: ModuleId, name: String, visibility: &Visibility, target: Target) {
        let is_public = !matches!(visibility, Visibility::Inherited);
        let bindings = self.modules[module.0].names.entry(name).or_default();
        bindings.insert(0, (Binding::Defined(target), is_public));
    }
}

fn folder_of(file: &Path) -> &Path {
    file.parent().unwrap_or(Path::new(""))
}

impl Item {
    fn parts(&self) -> (&Ident, &[Attribute], &Generics) {
        match &self.syntax {
            Syntax::Trait(it) => (&it.ident, &it.attrs, &it.generics),
            Syntax::Struct(it) => (&it.ident, &it.attrs, &it.generics),
            Syntax::Enum { written: it, .. } => (&it.ident, &it.attrs, &it.generics),
        }
    }

    pub(super) fn ident(&self) -> &Ident {
        self.parts().0
    }

    pub(super) fn attributes(&self) -> &[Attribute] {
        self.parts().1
    }

    pub(super) fn generics(&self) -> &Generics {
        self.parts().2
    }

    /// Whether it is an enum that travels as a parcelable.
    pub(super) fn is_sealed(&self) -> bool {
        matches!(&self.syntax, Syntax::Enum { written, is_exception }
            if *is_exception || written.variants.iter().any(|it| !matches!(it.fields, Fields::Unit)))
    }
}
