//! Interfaces of ordinary methods, as AIDL and as Rust services.

use std::fs;
use std::path::Path;

use anyhow::Result;

pub(super) const PACKAGE: &str = "footprint";
const METHODS: usize = 20;

/// In AIDL, and in Rust.
type Type = (&'static str, &'static str);

const ARGUMENTS: [Type; 9] = [
    ("int", "i32"),
    ("String", "&str"),
    ("long", "i64"),
    ("in Item", "&Item"),
    ("boolean", "bool"),
    ("in byte[]", "&[u8]"),
    ("IListener", "&Strong<dyn IListener>"),
    ("in List<String>", "&[String]"),
    ("in int[]", "&[i32]"),
];
const RESULTS: [Type; 7] = [
    ("void", "()"),
    ("int", "i32"),
    ("String", "String"),
    ("boolean", "bool"),
    ("Item", "Item"),
    ("List<Item>", "Vec<Item>"),
    ("byte[]", "Vec<u8>"),
];
/// The types that all the interfaces share, with their declarations.
pub(super) const SHARED: [(&str, &str); 2] = [
    (
        "Item",
        "parcelable Item { int id; String name; long time; }",
    ),
    (
        "IListener",
        "interface IListener { void onEvent(int event); }",
    ),
];

struct Method {
    number: usize,
    arguments: Vec<Type>,
    result: Type,
}

/// Each has up to three arguments. No two interfaces are alike, so a compiler cannot merge them.
fn methods(interface: usize) -> impl Iterator<Item = Method> {
    (interface * METHODS..(interface + 1) * METHODS).map(move |number| Method {
        number,
        arguments: (0..number % 4)
            .map(|place| ARGUMENTS[(number + place * (interface + 1)) % ARGUMENTS.len()])
            .collect(),
        result: RESULTS[number % RESULTS.len()],
    })
}

pub(super) fn name(interface: usize) -> String {
    format!("IService{interface}")
}

/// Writes the first `count` interfaces, and the types that they share.
pub(super) fn write_aidl(root: &Path, count: usize) -> Result<()> {
    let folder = root.join(PACKAGE);
    fs::create_dir_all(&folder)?;
    let write = |name: &str, body: &str| {
        let source = format!("package {PACKAGE};\n{body}\n");
        fs::write(folder.join(format!("{name}.aidl")), source)
    };
    let mut imports = String::new();
    for (name, declaration) in SHARED {
        write(name, declaration)?;
        imports += &format!("import {PACKAGE}.{name};\n");
    }
    for interface in 0..count {
        let (name, body) = (name(interface), methods(interface).map(aidl_method));
        let body = String::from_iter(body);
        write(&name, &format!("{imports}interface {name} {{\n{body}}}"))?;
    }
    Ok(())
}

fn aidl_method(method: Method) -> String {
    let arguments = method.arguments.iter().enumerate();
    let arguments = Vec::from_iter(arguments.map(|(at, (aidl, _))| format!("{aidl} value{at}")));
    let (result, number) = (method.result.0, method.number);
    format!("{result} operation{number}({});\n", arguments.join(", "))
}

/// A library that exports a service for each of the first `count` interfaces.
pub(super) fn rust_library(count: usize) -> String {
    let mut source = format!(
        "include!(\"aidl.rs\");\nuse std::hint::black_box;\n\
         use ferrobinder::{{Result, Strong}};\nuse {PACKAGE}::*;\nstruct Service;\n"
    );
    let mut exports = String::new();
    for interface in 0..count {
        let body = String::from_iter(methods(interface).map(rust_method));
        source += &format!("impl {} for Service {{\n{body}}}\n", name(interface));
        let stub = format!("BnService{interface}::new_binder(Service)");
        exports += &format!("\"service{interface}\" => {stub},\n");
    }
    source + &format!("ferrobinder_jni::export! {{\n{exports}}}\n")
}

/// The body is next to nothing, but the optimizer must assume that it uses and returns anything.
fn rust_method(method: Method) -> String {
    let (mut parameters, mut values) = (String::new(), String::new());
    for (at, (_, rust)) in method.arguments.iter().enumerate() {
        parameters += &format!(", value{at}: {rust}");
        values += &format!("value{at},");
    }
    let (result, number) = (method.result.1, method.number);
    format!(
        "fn operation{number}(&self{parameters}) -> Result<{result}> {{\n\
         black_box(({values}));\nblack_box(Ok(Default::default()))\n}}\n"
    )
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;

    #[test]
    fn first_interface_uses_every_type_so_that_the_others_add_only_their_own_code() {
        let arguments = BTreeSet::from_iter(methods(0).flat_map(|method| method.arguments));
        assert_eq!(arguments, BTreeSet::from(ARGUMENTS));
        let results = BTreeSet::from_iter(methods(0).map(|method| method.result));
        assert_eq!(results, BTreeSet::from(RESULTS));
    }
}
