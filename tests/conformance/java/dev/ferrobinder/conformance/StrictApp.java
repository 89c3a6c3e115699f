package dev.ferrobinder.conformance;

import static android.os.Build.VERSION.SDK_INT;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import android.os.Binder;
import android.os.Message;
import android.os.Parcel;
import android.os.ParcelFileDescriptor;
import android.os.Parcelable;
import android.os.StrictMode;
import android.os.StrictMode.ThreadPolicy;
import dalvik.system.CloseGuard;
import dev.ferrobinder.Blob;
import dev.ferrobinder.support.TypedObjects;
import dev.ferrobinder.testing.AndroidFramework;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;

/** {@code StrictApp thread|leaks} uses Rust under StrictMode's checks, from the first load on. */
public final class StrictApp {
    private StrictApp() {}

    public static void main(String[] args) throws Exception {
        AndroidFramework.load();
        Scenes.play(args[0]);
    }

    /** Like many a hand-written class, it ignores the flag that asks for its descriptors. */
    public static final class Folder implements Parcelable {
        public static final Creator<Folder> CREATOR =
                new Creator<>() {
                    @Override
                    public Folder createFromParcel(Parcel source) {
                        return new Folder(ParcelFileDescriptor.CREATOR.createFromParcel(source));
                    }

                    @Override
                    public Folder[] newArray(int size) {
                        return new Folder[size];
                    }
                };

        /** Every instance can reach it, but it is not in the parcel. */
        static ParcelFileDescriptor sharedLog;

        private final List<ParcelFileDescriptor> files;

        Folder(ParcelFileDescriptor file) {
            files = List.of(file, sharedLog);
        }

        @Override
        public int describeContents() {
            return CONTENTS_FILE_DESCRIPTOR;
        }

        @Override
        public void writeToParcel(Parcel out, int flags) {
            files.get(0).writeToParcel(out, 0);
        }
    }

    /** Apart, so that no framework class is loaded before the framework is. */
    private static final class Scenes {
        static void play(String scene) throws Exception {
            if (scene.equals("thread")) {
                dieOfAnyViolation();
            } else {
                reportLeaks();
            }
        }

        private static void dieOfAnyViolation() throws Exception {
            ThreadPolicy.Builder checks = new ThreadPolicy.Builder().penaltyDeath();
            checks.detectDiskReads().detectDiskWrites().detectNetwork();
            if (SDK_INT >= 29) {
                checks.detectUnbufferedIo().detectExplicitGc();
            }
            ThreadPolicy strict = checks.build();
            StrictMode.setThreadPolicy(strict);
            try {
                useRust();
                IFaults faults = Rust.faults();
                for (int i = 0; i < PressureTest.MANY; i++) {
                    faults.newHolder(List.of(), null);
                }
                assertEquals(strict.toString(), StrictMode.getThreadPolicy().toString());
            } finally {
                // Printing counts as a write to disk.
                StrictMode.setThreadPolicy(ThreadPolicy.LAX);
            }
            System.out.println("survived");
        }

        private static void reportLeaks() throws Exception {
            BlockingQueue<Throwable> leaks = new LinkedBlockingQueue<>();
            CloseGuard.setEnabled(true);
            CloseGuard.setReporter((message, origin) -> leaks.add(origin));
            useRust();
            leakOnPurpose();
            Gc.until(() -> !leaks.isEmpty());
            for (int i = 0; i < 3; i++) {
                Runtime.getRuntime().gc();
                Thread.sleep(100);
            }
            leaks.forEach(Throwable::printStackTrace);
            System.out.println(leaks.size() + " leaked");
        }

        private static void leakOnPurpose() throws IOException {
            ParcelFileDescriptor.createPipe()[0].close();
        }

        private static void useRust() throws Exception {
            IConformance service = Rust.service();
            ParcelFileDescriptor[] ends = ParcelFileDescriptor.createPipe();
            try (ParcelFileDescriptor in = ends[0];
                    ParcelFileDescriptor out = ends[1]) {
                Rust.faults().newHolder(List.of(new Binder()), in);
                service.asBinder().dump(out.getFileDescriptor(), new String[0]);
                Folder.sharedLog = out;
                assertEquals(Folder.class.getName(), Rust.faults().classInMessage(sourceOf(in)));
                assertTrue(out.getFileDescriptor().valid(), "the app's own descriptor was closed");
            }
            try (Blob blob = Blob.copyOf(new byte[100])) {
                assertEquals(100, blob.toByteArray().length);
            }
            fillBlobs();
        }

        private static void fillBlobs() throws IOException {
            String policy = StrictMode.getThreadPolicy().toString();
            Blob.Filler filler =
                    out -> {
                        // Enough small writes to count as unbuffered, and a large one.
                        for (int i = 0; i < 100; i++) {
                            out.write(i);
                        }
                        out.write(new byte[100_000]);
                        assertEquals(policy, StrictMode.getThreadPolicy().toString());
                    };
            Blob.filledBy(filler).close();
            Blob.Filler failing =
                    out -> {
                        filler.fill(out);
                        throw new IOException();
                    };
            assertThrows(IOException.class, () -> Blob.filledBy(failing));
        }

        private static Binder sourceOf(ParcelFileDescriptor file) {
            return new Binder() {
                @Override
                protected boolean onTransact(int code, Parcel data, Parcel reply, int flags) {
                    TypedObjects.write(reply, Message.obtain(null, 0, new Folder(file)), 0);
                    return true;
                }
            };
        }
    }
}
