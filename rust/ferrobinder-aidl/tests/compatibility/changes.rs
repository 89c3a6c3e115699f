//! Changes to a package, and what each does to an old peer.

/// The verdict on a change.
pub(crate) enum Verdict {
    Safe,
    /// With a part of the message.
    Breaks(&'static str),
    /// `aidl --checkapi` refuses it, though nothing on the wire changes.
    SafeUnlikeGoogle,
    /// `aidl --checkapi` lets it pass.
    BreaksUnlikeGoogle(&'static str),
}

use Verdict::*;

/// Types that both sides have.
pub(crate) const SHARED: [&str; 4] = [
    "enum Off { NONE, SOME }",
    "enum On { SOME = 1 }",
    "parcelable P { int x; }",
    "parcelable Q { int x; }",
];

/// The old type, the new type, and the verdict. An empty text is no type.
#[rustfmt::skip]
pub(crate) const CHANGES: &[(&str, &str, Verdict)] = &[
    ("", "interface T {}", Safe),
    ("interface T {}", "", Breaks("`p.T` is gone")),
    ("interface T {}", "parcelable T {}", Breaks("was an interface, and is now a structured")),
    ("parcelable T { int a; }", "union T { int a; }", Breaks("is now a union")),
    ("@FixedSize parcelable T {}", "parcelable T {}", Breaks("lost `@FixedSize`")),
    ("parcelable T {}", "@RustDerive(Copy=true) parcelable T {}", Safe),
    ("parcelable T {}", "/** Docs. */ parcelable T { enum In { A } }", Safe),
    ("parcelable T { enum In { A } }", "parcelable T {}", Breaks("`p.T.In` is gone")),
    ("interface T { parcelable In { int a; } }", "interface T { parcelable In { long a; } }", Breaks("`In.a` was `int`")),

    // Methods.
    ("interface T { void a(); }", "interface T { void a(); void b(); }", Safe),
    ("interface T { void a(); void c(); }", "interface T { void a(); void b(); void c(); }", Breaks("`b` takes the transaction code of `c`")),
    ("interface T { void a() = 1; void c() = 3; }", "interface T { void c() = 3; void b() = 2; void a() = 1; }", Safe),
    ("interface T { void a(); void b(); }", "interface T { void a() = 0; void b() = 1; }", Safe),
    ("interface T { void a() = 1; }", "interface T { void a() = 2; }", Breaks("code of `a` was 2, and is now 3")),
    ("interface T { void a(); void b(); }", "interface T { void b(); void a(); }", Breaks("code of `a` was 1")),
    ("interface T { void a(); void b(); }", "interface T { void a(); }", Breaks("lost the method `b`")),
    ("interface T { void a(); }", "interface T { void b(); }", Breaks("lost the method `a`")),
    ("interface T { void a(); }", "interface T { oneway void a(); }", Breaks("`a` is now oneway")),
    ("oneway interface T { void a(); }", "interface T { void a(); }", Breaks("no longer oneway")),
    ("oneway interface T { void a(); }", "interface T { oneway void a(); }", Safe),
    ("interface T { void a(); }", "interface T { int a(); }", Breaks("now returns a value")),
    ("interface T { int a(); }", "interface T { long a(); }", Breaks("result of `a` was `int`")),
    ("interface T {}", "@Descriptor(value=\"q.T\") interface T {}", Breaks("descriptor was `p.T`")),
    ("interface T { void a(); }", "interface T { @EnforcePermission(\"A\") void a(); }", Breaks("needs a permission")),
    ("interface T { @EnforcePermission(\"A\") void a(); }", "interface T { @EnforcePermission(anyOf={\"A\", \"B\"}) void a(); }", SafeUnlikeGoogle),

    // Arguments.
    ("interface T { void a(int x); }", "interface T { void a(int y); }", Safe),
    ("interface T { void a(int x); }", "interface T { void a(int x, int y); }", Breaks("arguments of `a` was 1")),
    ("interface T { void a(int x); }", "interface T { void a(long x); }", Breaks("was `int`, and is now `long`")),
    ("interface T { void a(in P x); }", "interface T { void a(in Q x); }", Breaks("was `p.P`, and is now `p.Q`")),
    ("interface T { void a(in P x); }", "interface T { void a(in p.P x); }", Safe),
    ("interface T { void a(int x); }", "interface T { void a(in int x); }", Safe),
    ("interface T { void a(in P x); }", "interface T { void a(inout P x); }", Breaks("was `in`, and is now `inout`")),
    ("interface T { void a(in P[] x); }", "interface T { void a(in List<P> x); }", Breaks("is now `List<p.P>`")),
    ("interface T { void a(in int[2][3] x); }", "interface T { void a(in int[3][2] x); }", Breaks("was `int[2][3]`")),
    ("interface T { void a(String x); }", "interface T { void a(@nullable String x); }", Safe),
    ("interface T { void a(@nullable String x); }", "interface T { void a(String x); }", BreaksUnlikeGoogle("can no longer be null")),
    ("interface T { void a(int x, int y); }", "interface T { void a(int y, int x); }", BreaksUnlikeGoogle("`y` has moved")),
    ("interface T { void a(String x); }", "interface T { void a(@utf8InCpp String x); }", SafeUnlikeGoogle),

    // Fields.
    ("parcelable T { int a; }", "parcelable T { int a; long b; Off c; }", Safe),
    ("parcelable T {}", "parcelable T { @nullable String a; String b = \"\"; int[] c = {}; On d = On.SOME; }", Safe),
    ("parcelable T {}", "parcelable T { String a; }", Breaks("`T.a` is null in Java")),
    ("parcelable T {}", "parcelable T { P a; }", Breaks("`T.a` is null in Java")),
    ("parcelable T {}", "parcelable T { int[] a; }", Breaks("`T.a` is null in Java")),
    ("parcelable T {}", "parcelable T { Off[] a; }", BreaksUnlikeGoogle("`T.a` is null in Java")),
    ("parcelable T {}", "parcelable T { ParcelableHolder a; }", SafeUnlikeGoogle),
    ("parcelable T { @nullable P a; }", "parcelable T { P a; }", BreaksUnlikeGoogle("can no longer be null")),
    ("parcelable T {}", "parcelable T { On a; }", Breaks("its enum has no such value")),
    ("parcelable T { int a; }", "parcelable T { int b; int a; }", Breaks("`a` has moved")),
    ("parcelable T { int a; int b; }", "parcelable T { int b; int a; }", Breaks("`b` has moved")),
    ("parcelable T { int a; }", "parcelable T { int b; }", Safe),
    ("parcelable T { int a; int b; }", "parcelable T { int a; }", Breaks("lost the field `b`")),
    ("parcelable T { int a; }", "parcelable T { long a; }", Breaks("`T.a` was `int`")),
    ("parcelable T { int a = 1; }", "parcelable T { int a = 2; }", Breaks("another default")),
    ("parcelable T { int a = 2; }", "parcelable T { int a = 1 + 1; }", Safe),
    ("parcelable T { int a; float b; }", "parcelable T { int a = 0; float b = 0.0f; }", Safe),
    ("parcelable T { boolean a = false; }", "parcelable T { boolean a; }", Safe),
    ("parcelable T { int a = 1; }", "parcelable T { int a; }", Breaks("another default")),
    ("parcelable T { String a; }", "parcelable T { String a = \"\"; }", Breaks("another default")),
    ("parcelable T { Off a = Off.NONE; }", "parcelable T { Off a; }", SafeUnlikeGoogle),
    ("parcelable T { Off a; }", "parcelable T { Off a = Off.NONE; }", Safe),
    ("parcelable T { Off a; }", "parcelable T { Off a = Off.SOME; }", Breaks("another default")),
    ("@FixedSize parcelable T { int a; }", "@FixedSize parcelable T { int a; int b; }", Breaks("changes the size")),
    ("union T { int a; }", "union T { int a; String b; }", Safe),
    ("union T { int a; }", "union T { String b = \"\"; int a; }", Breaks("`a` has moved")),
    ("union T { int a; }", "union T { int b; }", Safe),

    // Enumerators and constants.
    ("enum T { A }", "enum T { A, B }", Safe),
    ("enum T { A, B }", "enum T { B = 1, C = 5, A = 0 }", Safe),
    ("enum T { A, C }", "enum T { A, B, C }", Breaks("`C` was 1, and is now 2")),
    ("enum T { A, B }", "enum T { A }", Breaks("lost the enumerator `B`")),
    ("enum T { A }", "@Backing(type=\"int\") enum T { A }", Breaks("was backed by `byte`")),
    ("enum T { A }", "@Backing(type=\"byte\") enum T { A }", SafeUnlikeGoogle),
    ("interface T {}", "interface T { const int A = 1; }", Safe),
    ("interface T { const int A = 1; }", "interface T {}", Breaks("lost the constant `A`")),
    ("interface T { const int A = 1; }", "interface T { const int A = 2; }", Breaks("another type or value")),
    ("interface T { const int A = 1; }", "interface T { const long A = 1; }", Breaks("another type or value")),
];
