package dev.ferrobinder.conformance;

import static java.nio.charset.StandardCharsets.UTF_8;

import android.os.ParcelFileDescriptor;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;

/** Short texts through real pipes. */
final class Pipes {
    private Pipes() {}

    /** Returns the read end of a pipe that yields {@code text} and then ends. */
    static ParcelFileDescriptor of(String text) {
        try {
            ParcelFileDescriptor[] ends = ParcelFileDescriptor.createPipe();
            try (OutputStream out = new ParcelFileDescriptor.AutoCloseOutputStream(ends[1])) {
                out.write(text.getBytes(UTF_8));
            }
            return ends[0];
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** Reads to the end, which comes only once every copy of the write end is closed. */
    static String drain(ParcelFileDescriptor source) {
        try (InputStream in =
                new BufferedInputStream(new ParcelFileDescriptor.AutoCloseInputStream(source))) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
