//! Generated Rust says where each method has binders and descriptors.

mod common;

use common::compile;

/// Those of the arguments, and those of the replies.
fn outlines(declarations: &str, methods: &str) -> [String; 2] {
    let code = compile(format!("interface I {{ {declarations} {methods} }}")).unwrap();
    ["ARGUMENT_OUTLINES", "REPLY_OUTLINES"].map(|name| {
        let (_, rest) = code.split_once(name).unwrap();
        rest.split('"').nth(1).unwrap().to_owned()
    })
}

#[test]
fn plain_methods_and_plain_tails_are_left_out() {
    let methods = "String a(in int[] b); void c(long d, I e, String f); IBinder g(in Uri h);";
    assert_eq!(
        outlines("", &methods.replace("Uri", "android.net.Uri")),
        ["2:T2dB", "3:RB"]
    );
}

#[test]
fn methods_are_in_the_order_of_their_codes() {
    let methods = "void a(IBinder b) = 9; void c(FileDescriptor d) = 0;";
    assert_eq!(outlines("", methods), ["1:T2D 10:T2B", ""]);
}

#[test]
fn directions_decide_what_travels() {
    let methods = "int a(out IBinder[] b, out List c, inout ParcelFileDescriptor[] d, in Map e);";
    assert_eq!(outlines("", methods), ["1:T2w[(P)][VV]", "1:Rw[B][V][(P)]"]);
}

#[test]
fn values_before_an_object_are_passed_by_their_layout() {
    let declarations = r#"
        @Backing(type="byte") enum Small { A }
        @Backing(type="long") enum Wide { A }
        parcelable Plain { String text; }
        union Either { long number; Plain plain; }
    "#;
    let methods = "void a(in Small[] b, in Wide[2] c, in char[] d, in List<Plain> e, in Either f,
        in Map<String, String> g, in android.os.Bundle h, in android.content.Intent i);";
    let [arguments, _] = outlines(declarations, methods);
    assert_eq!(arguments, "1:T2bli[({})](<d({})>)[ss](U)(*)");
}

#[test]
fn recursive_type_is_searched_from_its_second_level() {
    let declarations = "parcelable Node { int id; @nullable Node next; IBinder binder; int tail; }";
    let [arguments, _] = outlines(declarations, "void a(in Node b);");
    assert_eq!(arguments, "1:T2({w({*})B})");
}

#[test]
fn types_that_multiply_give_a_short_outline() {
    let level = |n: usize| format!("parcelable P{} {{ P{n}[] a; P{n}[] b; }}", n + 1);
    let declarations = String::from_iter((0..60).map(level)) + "parcelable P0 { IBinder b; }";
    let [arguments, _] = outlines(&declarations, "void a(in P60 b);");
    assert!(
        arguments.len() < 600 && arguments.contains('*'),
        "{arguments}"
    );
}
