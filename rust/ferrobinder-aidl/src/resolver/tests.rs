use super::resolve;
use crate::diagnostic::render;
use crate::loader::Unit;
use crate::model::{Kind, Model, Revision, Type, Value};
use crate::parser::parse;
use crate::source::Sources;

fn try_resolve(files: &[&str]) -> Result<Model, String> {
    let mut sources = Sources::default();
    let mut diagnostics = Vec::new();
    let mut units = Vec::new();
    for text in files {
        let file = sources.add("test.aidl", text.as_bytes());
        let (document, errors) = parse(&sources, file);
        diagnostics.extend(errors);
        units.push(Unit {
            stem: String::new(),
            document,
            is_source: true,
        });
    }
    let model = resolve(&units, &Revision::default(), &mut diagnostics);
    if diagnostics.is_empty() {
        Ok(model)
    } else {
        Err(render(diagnostics, &sources))
    }
}

fn evaluate(ty: &str, expression: &str) -> Result<Value, String> {
    let text = format!("interface I {{ const {ty} C = {expression}; const long ONE = 1; }}");
    Ok(try_resolve(&[&text])?.declarations[0].constants[0]
        .value
        .clone())
}

#[test]
fn operators_have_the_precedence_and_widths_of_c() {
    for (expression, expected) in [
        ("2 + 3 * 4 - 10 / 3 % 2", 13),
        ("10 - 3 - 2", 5),
        ("1 | 6 ^ 3 & 5", 7),
        ("1 << 2 + 1", 8),
        ("3 > 2 == 1 && !0 || 0", 1),
        ("-7 / 2", -3),
        ("~0xf", -16),
        ("1 << 31", i32::MIN.into()),
        ("1L << 31", 1 << 31),
        ("ONE << 31", i32::MIN.into()),
        ("1L << 63", i64::MIN),
        ("32 << -2", 8),
        ("-8 >> 1", -4),
        ("127u8 + 1", 128),
    ] {
        assert_eq!(
            evaluate("long", expression),
            Ok(Value::Integer(expected)),
            "{expression}"
        );
    }
}

#[test]
fn overflow_is_refused() {
    for expression in [
        "2147483647 + 1",
        "-0x80000000",
        "0x80000000 / -1",
        "2 << 31",
        "1 << 32",
        "1L << 64",
        "1 >> 0x8000000000000000",
        "9223372036854775807 * 2",
    ] {
        assert!(
            evaluate("long", expression)
                .unwrap_err()
                .contains("overflows"),
            "{expression}"
        );
    }
}

#[test]
fn an_enumerator_counts_on_from_the_one_before() {
    let model =
        try_resolve(&["enum E { A, B, C = F.Z + 1, D }", "enum F { X = 10, Y, Z }"]).unwrap();
    let Kind::Enum(enumeration) = &model.declarations[0].kind else {
        panic!("E is an enum")
    };
    let values: Vec<_> = enumeration
        .enumerators
        .iter()
        .map(|item| item.value)
        .collect();
    assert_eq!(values, [0, 1, 13, 14]);
}

#[test]
fn a_nested_type_hides_an_import_which_hides_the_package() {
    let others = "package a; enum X { V } enum Y { V } enum Z { V }";
    let imported = "package b; enum X { V } parcelable Y { enum In { V } }";
    let user = "package a; import b.X; import b.Y; parcelable P { enum X { V } X x; Y y; Z z; Y.In i; a.X full; }";
    let model = try_resolve(&[user, others, imported]).unwrap();
    let found: Vec<_> = model.declarations[0]
        .fields()
        .iter()
        .map(|field| match field.ty.ty {
            Type::Declared(id) => model[id].qualified_name.as_str(),
            _ => "built in",
        })
        .collect();
    assert_eq!(found, ["a.P.X", "b.Y", "a.Z", "b.Y.In", "a.X"]);
}

#[test]
fn a_definition_wins_over_a_bare_declaration() {
    let model = try_resolve(&["parcelable a.P;", "package a; parcelable P { int x; }"]).unwrap();
    assert!(matches!(&model.declarations[..], [only] if only.fields().len() == 1));
}

#[test]
fn an_import_hides_a_built_in_type() {
    let user = "package a; import b.Map; import java.util.List; parcelable P { Map m; List l; }";
    let model = try_resolve(&[user, "package b; parcelable Map {}"]).unwrap();
    let fields = model.declarations[0].fields();
    assert!(matches!(fields[0].ty.ty, Type::Declared(_)));
    assert_eq!(fields[1].ty.ty, Type::RawList);
}
