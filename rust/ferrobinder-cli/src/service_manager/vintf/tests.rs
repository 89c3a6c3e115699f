use super::*;

const LIGHTS: &str =
    r#"<hal format="aidl"><name>a.light</name><fqname>ILights/default</fqname></hal>"#;

fn manifest(side: &str, hals: &str) -> String {
    format!(r#"<manifest version="8.0" type="{side}">{hals}</manifest>"#)
}

fn declared(manifests: &[(&str, &str)]) -> Declarations {
    let mut declarations = Declarations::default();
    for (side, hals) in manifests {
        declarations.add(&manifest(side, hals)).unwrap();
    }
    declarations
}

#[test]
fn aidl_and_native_instances_are_declared_in_either_spelling() {
    let hals = r#"
        <hal format="aidl">
            <name> a.camera </name> <version>2</version>
            <fqname><!-- the built-in one -->IProvider/internal/0</fqname>
            <interface><name>IProvider</name><instance>b</instance><instance>a</instance></interface>
        </hal>
        <hal format="native"><name>mapper</name><fqname>@5.0/gbm</fqname></hal>
        <hal format="native"><name>mapper</name><interface><instance>arm</instance></interface></hal>
        <hal><name>a.nfc</name><transport>hwbinder</transport><fqname>@1.0::INfc/default</fqname></hal>"#;
    let all = declared(&[("device", hals)]);
    assert_eq!(
        all.instances_of("a.camera.IProvider"),
        ["a", "b", "internal/0"]
    );
    assert_eq!(all.instances_of("mapper"), ["arm", "gbm"]);
    assert!(all.find("a.camera.IProvider/internal/0").is_some());
    for absent in [
        "a.camera.IProvider",
        "a.camera.IProvider/c",
        "a.nfc.INfc/default",
    ] {
        assert!(all.find(absent).is_none(), "{absent}");
    }
}

#[test]
fn override_replaces_or_disables_a_package_of_its_own_side() {
    let other = LIGHTS.replace("default", "other");
    let replacing = other.replace("<hal ", r#"<hal override="true" "#);
    let disabling = r#"<hal override="true"><name>a.light</name></hal>"#;
    for (later, expected) in [
        (("device", &other[..]), &["default", "other"][..]),
        (("device", &replacing), &["other"]),
        (("framework", &replacing), &["default", "other"]),
        (("device", disabling), &[]),
    ] {
        let all = declared(&[("device", LIGHTS), later]);
        assert_eq!(all.instances_of("a.light.ILights"), expected, "{later:?}");
    }
}

#[test]
fn apex_and_address_are_kept() {
    let hal = LIGHTS
        .replace("<hal ", r#"<hal updatable-via-apex="a.apex" "#)
        .replace(
            "</hal>",
            r#"<transport ip="192.0.2.1" port="12">inet</transport></hal>"#,
        );
    let all = declared(&[("device", &hal)]);
    assert_eq!(all.names_in_apex("a.apex"), ["a.light.ILights/default"]);
    let address = &all.find("a.light.ILights/default").unwrap().address;
    assert_eq!(*address, Some(("192.0.2.1".into(), 12)));
}

#[test]
fn each_mistake_is_named_with_its_file() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("lights.xml");
    let with = |from, to| manifest("device", &format!("\n{}", LIGHTS.replace(from, to)));
    for (text, cause) in [
        (with("/default", ""), "line 2: `ILights` has no instance"),
        (with("ILights", "@1::ILights"), "is no interface's name"),
        (with("aidl", "AIDL"), "its format is `AIDL`"),
        (with("a.light", ""), "it has no <name>"),
        (
            with("</hal>", "<transport>inet</transport></hal>"),
            "needs an ip",
        ),
        (with("</hal>", ""), "expected 'hal' tag"),
        ("<compatibility-matrix/>".into(), "not a <manifest>"),
    ] {
        fs::write(&file, text).unwrap();
        let error = Declarations::read(&[folder.path().into()]).err().unwrap();
        let error = format!("{error:#}");
        assert!(
            error.contains("lights.xml") && error.contains(cause),
            "{error}"
        );
    }
}

#[test]
fn partitions_folder_gives_its_manifest_and_fragments_alone() {
    let folder = tempfile::tempdir().unwrap();
    fs::create_dir(folder.path().join("manifest")).unwrap();
    for (file, instance) in [
        ("manifest.xml", "main"),
        ("manifest/b.xml", "fragment"),
        ("manifest/b.xml~", "backup"),
        ("manifest_sku.xml", "sku"),
    ] {
        let text = manifest("device", &LIGHTS.replace("default", instance));
        // As an editor on Windows saves it.
        let text = format!("\u{feff}<?xml version=\"1.0\"?>\r\n{text}\r\n");
        fs::write(folder.path().join(file), text).unwrap();
    }
    let all = Declarations::read(&[folder.path().into()]).unwrap();
    assert_eq!(all.instances_of("a.light.ILights"), ["fragment", "main"]);
}
