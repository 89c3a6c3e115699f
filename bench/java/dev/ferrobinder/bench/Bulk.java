package dev.ferrobinder.bench;

import static dev.ferrobinder.bench.Payloads.check;

import android.os.RemoteException;
import dev.ferrobinder.Blob;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;

/** Ways to have a Rust service read 64 MiB. */
final class Bulk {
    private static final int PIECE_BYTES = 512 << 10;
    private static final byte[] BYTES = Payloads.bytes(64 << 20);
    private static final byte EXPECTED = xorOf(BYTES);
    private static final IBulk SERVICE = Rust.bulk();

    private interface Sink {
        void write(byte[] bytes, int offset, int count) throws IOException;
    }

    private Bulk() {}

    static Side inNewBlob() {
        return Side.of(
                () -> {
                    try (Blob blob = Blob.copyOf(BYTES)) {
                        send(blob);
                    }
                });
    }

    static Side inFilledBlob() {
        return Side.of(
                () -> {
                    try (Blob blob = Blob.filledBy(out -> produce(out::write))) {
                        send(blob);
                    }
                });
    }

    /** What a sender that makes its bytes piece by piece would do with only {@code copyOf}. */
    static Side inBlobOfGatheredPieces() {
        return Side.of(
                () -> {
                    ByteBuffer all = ByteBuffer.allocate(BYTES.length);
                    produce(all::put);
                    try (Blob blob = Blob.copyOf(all.flip())) {
                        send(blob);
                    }
                });
    }

    static Side inOneBlob() {
        try {
            Blob blob = Blob.copyOf(BYTES);
            return Side.of(() -> send(blob));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static Side inPieces() {
        byte[] piece = new byte[PIECE_BYTES];
        return Side.of(
                () -> {
                    int found = 0;
                    for (int offset = 0; offset < BYTES.length; offset += piece.length) {
                        System.arraycopy(BYTES, offset, piece, 0, piece.length);
                        found ^= SERVICE.xorOfBytes(piece);
                    }
                    check(found == EXPECTED);
                });
    }

    private static void produce(Sink sink) throws IOException {
        for (int offset = 0; offset < BYTES.length; offset += PIECE_BYTES) {
            sink.write(BYTES, offset, PIECE_BYTES);
        }
    }

    private static void send(Blob blob) throws RemoteException {
        check(SERVICE.xorOfBlob(blob) == EXPECTED);
    }

    private static byte xorOf(byte[] bytes) {
        byte all = 0;
        for (byte one : bytes) {
            all ^= one;
        }
        return all;
    }
}
