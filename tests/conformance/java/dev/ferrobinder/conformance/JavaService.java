package dev.ferrobinder.conformance;

import android.os.BadParcelableException;
import android.os.IBinder;
import android.os.NetworkOnMainThreadException;
import android.os.ParcelFileDescriptor;
import android.os.RemoteException;
import dev.ferrobinder.Blob;
import java.io.FileDescriptor;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;

/** {@code IConformance} in Java. {@code service.rs} is its twin. */
class JavaService extends IConformance.Stub {
    private static final class Multiplier extends ICallback.Stub {
        final int factor;

        Multiplier(int factor) {
            this.factor = factor;
        }

        @Override
        public int apply(int value) {
            return value * factor;
        }
    }

    @Override
    public Scalars pack(
            boolean flag,
            byte tiny,
            char letter,
            int number,
            long wide,
            float ratio,
            double precise,
            String text) {
        Scalars scalars = new Scalars();
        scalars.flag = flag;
        scalars.tiny = tiny;
        scalars.letter = letter;
        scalars.number = number;
        scalars.wide = wide;
        scalars.ratio = ratio;
        scalars.precise = precise;
        scalars.text = text;
        return scalars;
    }

    @Override
    public String echoString(String text) {
        return text;
    }

    @Override
    public byte[] echoBytes(byte[] bytes) {
        return bytes;
    }

    @Override
    public int[] echoInts(int[] numbers) {
        return numbers;
    }

    @Override
    public List<String> echoList(List<String> texts) {
        return texts;
    }

    @Override
    public Arrays echoArrays(Arrays arrays) {
        return arrays;
    }

    @Override
    public Scalars echoScalars(Scalars scalars) {
        return scalars;
    }

    @Override
    public IBinder echoBinder(IBinder binder) {
        return binder;
    }

    @Override
    public List<IBinder> echoBinders(List<IBinder> binders) {
        return binders;
    }

    @Override
    public Cargo echoCargo(Cargo cargo) {
        return cargo;
    }

    @Override
    public void fill(int[] squares, String[] names, Scalars scalars) {
        java.util.Arrays.setAll(squares, index -> index * index);
        Collections.reverse(java.util.Arrays.asList(names));
        scalars.number = 7;
    }

    @Override
    public String readAll(ParcelFileDescriptor source) {
        return Pipes.drain(source);
    }

    @Override
    public ParcelFileDescriptor pipeOf(String text) {
        return Pipes.of(text);
    }

    @Override
    public Blob reverse(Blob blob) {
        // The caller's own, if no parcel was used, so it is not closed here.
        try {
            return Blob.copyOf(reversed(blob.toByteArray()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static byte[] reversed(byte[] bytes) {
        byte[] reversed = new byte[bytes.length];
        for (int index = 0; index < bytes.length; index++) {
            reversed[index] = bytes[bytes.length - 1 - index];
        }
        return reversed;
    }

    @Override
    public void fail(int code, String message) {
        throw switch (code) {
            case -1 -> new SecurityException(message);
            case -2 -> new BadParcelableException(message);
            case -3 -> new IllegalArgumentException(message);
            case -4 -> new NullPointerException(message);
            case -5 -> new IllegalStateException(message);
            case -6 -> new NetworkOnMainThreadException();
            case -7 -> new UnsupportedOperationException(message);
            default -> ServiceErrors.of(SERVICE_SPECIFIC_CODE, message);
        };
    }

    @Override
    public int callBack(ICallback callback, int value) throws RemoteException {
        return callback.apply(value);
    }

    @Override
    public int callBackFromThread(ICallback callback, int value) {
        Supplier<Integer> call =
                () -> {
                    try {
                        return callback.apply(value);
                    } catch (RemoteException failure) {
                        throw new IllegalStateException(failure);
                    }
                };
        return CompletableFuture.supplyAsync(call, task -> new Thread(task).start()).join();
    }

    @Override
    public void post(ICallback callback, int value) throws RemoteException {
        callback.apply(value);
    }

    @Override
    public ICallback newMultiplier(int factor) {
        return new Multiplier(factor);
    }

    @Override
    public int factorOf(ICallback callback) {
        return callback instanceof Multiplier own ? own.factor : 0;
    }

    @Override
    public int callingPid() {
        return getCallingPid();
    }

    @Override
    public int callingUid() {
        return getCallingUid();
    }

    @Override
    protected void dump(FileDescriptor out, PrintWriter writer, String[] args) {
        writer.print("dump of " + String.join("+", args));
    }
}
