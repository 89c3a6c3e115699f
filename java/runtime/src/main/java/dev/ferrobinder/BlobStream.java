package dev.ferrobinder;

import android.os.StrictMode;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;

/**
 * What a {@link Blob.Filler} writes to. Any thread may hold it for any time, so it takes a lock,
 * and never touches the file once it is closed.
 */
final class BlobStream extends OutputStream {
    private static final int BUFFER_BYTES = 16 << 10;

    private final SharedFiles.Draft file;
    private final ByteBuffer pending = ByteBuffer.allocate(BUFFER_BYTES);
    private int size;
    private boolean isClosed;

    /** Kept, since a {@code PrintStream} swallows it, and the blob would lack those bytes. */
    private Throwable failure;

    BlobStream(SharedFiles.Draft file) {
        this.file = file;
    }

    @Override
    public synchronized void write(int oneByte) throws IOException {
        makeRoom(1);
        pending.put((byte) oneByte);
    }

    @Override
    public synchronized void write(byte[] bytes, int offset, int count) throws IOException {
        ByteBuffer source = ByteBuffer.wrap(bytes, offset, count);
        makeRoom(count);
        if (count < BUFFER_BYTES) {
            pending.put(source);
        } else {
            append(source);
        }
    }

    /** Refuses any more bytes. Those that are pending wait for {@link #finish}. */
    @Override
    public synchronized void close() {
        isClosed = true;
    }

    /** Puts the last bytes in the file, and returns how many it has. */
    synchronized int finish() throws IOException {
        checkUnbroken();
        appendPending();
        return size;
    }

    private void makeRoom(int count) throws IOException {
        if (isClosed) {
            throw new IOException("the blob's stream is closed");
        }
        checkUnbroken();
        if (count > Integer.MAX_VALUE - size) {
            failure = new IOException("a blob holds less than 2 GiB");
            checkUnbroken();
        }
        if (count >= pending.remaining()) {
            appendPending();
        }
        size += count;
    }

    private void checkUnbroken() throws IOException {
        if (failure != null) {
            throw new IOException("cannot fill a blob: " + failure, failure);
        }
    }

    private void appendPending() throws IOException {
        pending.flip();
        append(pending);
        pending.clear();
    }

    private void append(ByteBuffer bytes) throws IOException {
        StrictMode.ThreadPolicy policy = StrictModes.suspend();
        try {
            file.append(bytes);
        } catch (Throwable thrown) {
            failure = thrown;
            throw thrown;
        } finally {
            StrictMode.setThreadPolicy(policy);
        }
    }
}
