package dev.ferrobinder.traits;

import android.os.RemoteException;
import dev.ferrobinder.Stream;

/** Returns what it is given, as the Rust service does. */
final class JavaMirror extends Mirror.Stub {
    @Override
    public Everything everything(Everything value) {
        return value;
    }

    @Override
    public Objects objects(Objects value) {
        return value;
    }

    @Override
    public BoxedU32 optional(BoxedU32 value) {
        return value;
    }

    @Override
    public U16StringArrayEntry[] table(U16StringArrayEntry[] value) {
        return value;
    }

    @Override
    public Duration duration(Duration value) {
        return value;
    }

    @Override
    public U128 wide(U128 value) {
        return value;
    }

    @Override
    public int kind(int value) {
        return value;
    }

    @Override
    public FailResult fail(NotesError error) {
        return error == null ? FailResult.done(true) : FailResult.error(error);
    }

    @Override
    public FindResult find(String query, BoxedU32 limit) {
        if (query.isEmpty()) {
            return FindResult.error(Samples.locked());
        }
        return FindResult.value(new Note[] {Samples.note(0, query, Kind.TEXT)});
    }

    @Override
    public ReplayResult replay(Stream<Change> changes) {
        return ReplayResult.value(changes);
    }

    @Override
    public void tell(Listener listener, Change change) throws RemoteException {
        listener.onChange(change);
    }
}
