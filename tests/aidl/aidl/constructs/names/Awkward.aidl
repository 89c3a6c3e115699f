package names.type.self;

/**
 * Not a doctest:
 * ```
 * compile_error!("a comment became code");
 * ```
 *
 *     compile_error!("an indented comment became code");
 * 1. Not a [link], <b>tag</b>
 * or list. See https://example.com/page.
 */
interface IAwkward {
    const int DESCRIPTOR = 1;
    const int maxSize = 2;
    const int MAX_SIZE = 3;

    int match(int self, int data, int reply, int code, int service, int result, inout int[] fn);
    int getId();
    int getID();
    Result new(in Option _, out Vec[] _1, out @nullable Some[2] None);
}

interface Awkward { void len(); }
interface T {}
interface Send { oneway void drop(); }
parcelable BnAwkward {}
parcelable Result { @nullable String[] type = {"x"}; int crate; int value; }
parcelable Option { @nullable Option Some; }
parcelable Vec { Box[] Self; }
parcelable Box { Default[2] default; }
parcelable lower_case { int i32; }
union Default { int self; String Self; int a_b; int aB; const int AB = 0; }
enum Ok { enum_values, Self }
enum Err { A }
enum Some { A }
parcelable Fn;
parcelable None { Fn Fn; Value[] android; List Value; CharSequence text; }
parcelable Value;
interface IGuarded { @EnforcePermission("\"*/") Intent permissions(in None has_permission, out Fn service); }
