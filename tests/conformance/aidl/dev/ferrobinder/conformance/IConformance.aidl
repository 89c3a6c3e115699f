package dev.ferrobinder.conformance;

import dev.ferrobinder.Blob;
import dev.ferrobinder.conformance.Arrays;
import dev.ferrobinder.conformance.Cargo;
import dev.ferrobinder.conformance.ICallback;
import dev.ferrobinder.conformance.Scalars;

/** What the conformance suite calls. Java and Rust each implement it. */
interface IConformance {
    /** For fail: throws a ServiceSpecificException with this code. */
    const int SERVICE_SPECIFIC_CODE = 42;

    /** Returns its arguments as fields, so that each is read and written in a different place. */
    Scalars pack(boolean flag, byte tiny, char letter, int number, long wide, float ratio,
            double precise, String text);

    @nullable String echoString(@nullable String text);
    byte[] echoBytes(in byte[] bytes);
    @nullable int[] echoInts(in @nullable int[] numbers);
    List<String> echoList(in List<String> texts);
    Arrays echoArrays(in Arrays arrays);
    @nullable Scalars echoScalars(in @nullable Scalars scalars);
    @nullable IBinder echoBinder(@nullable IBinder binder);
    List<IBinder> echoBinders(in List<IBinder> binders);
    Cargo echoCargo(in Cargo cargo);

    /** Fills squares with 0, 1, 4, ..., reverses names, and sets the number of scalars to 7. */
    void fill(out int[] squares, inout String[] names, out Scalars scalars);

    /** Reads the descriptor to its end. */
    String readAll(in ParcelFileDescriptor source);
    /** Returns a pipe that yields the text and then ends. */
    ParcelFileDescriptor pipeOf(String text);

    /** Throws the exception with this code on the wire. */
    void fail(int code, String message);

    /** Returns what the callback makes of the value. */
    int callBack(ICallback callback, int value);
    /** The same, but calls it on a new thread. */
    int callBackFromThread(ICallback callback, int value);
    /** Calls the callback, and ignores its result. */
    oneway void post(ICallback callback, int value);
    /** Returns a callback of the service's own, which multiplies by the factor. */
    ICallback newMultiplier(int factor);
    /** The factor of a callback from newMultiplier, read off the object itself; otherwise 0. */
    int factorOf(ICallback callback);

    int callingPid();
    int callingUid();

    /** Returns a new blob with the bytes in reverse. */
    Blob reverse(in Blob blob);
}
