package dev.ferrobinder.conformance;

import android.os.Binder;
import android.os.IBinder;
import android.os.ParcelFileDescriptor;
import java.io.File;
import java.io.IOException;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;

/**
 * Makes and drops Rust binders that hold Java binders and descriptors, and never asks for a
 * collection meanwhile. The JVM needs the serial collector, and a heap that is resident from the
 * start and too large to fill.
 */
final class SoakObjects {
    /** A prime, so that the samples do not keep step with the runtime's collections. */
    private static final int SAMPLE_INTERVAL = 199;

    private static final int CROWD = 100;
    private static final int ARTS_REFERENCES = 51_200;

    /** The limit of a process on older releases of Android. */
    private static final int DESCRIPTORS = 1024;

    private final IFaults faults = Rust.faults();
    private final ICensus census = Rust.census();
    private final Gauge holders = new Gauge(() -> (long) faults.holderCount());
    private final Gauge references = new Gauge(() -> (long) census.globalReferences());
    private final Gauge descriptors =
            new Gauge(() -> (long) new File("/proc/self/fd").list().length);
    private final Gauge rustBytes = new Gauge(census::rustBytes);
    private final Gauge resident = new Gauge(SoakObjects::residentKibibytes);
    private int objectsSinceSample;

    private static final class Gauge {
        final Callable<Long> reading;
        long start;
        long peak;

        Gauge(Callable<Long> reading) {
            this.reading = reading;
        }

        long growth() throws Exception {
            return reading.call() - start;
        }
    }

    private SoakObjects() {}

    static void run(int count, SoakReport report) throws Exception {
        new SoakObjects().measure(count, report);
    }

    private void measure(int count, SoakReport report) throws Exception {
        // So that what is made once, from compiled code to the size of tables, is there already.
        churn(10_000, new SoakReport());
        Gc.within(() -> faults.holderCount() == 0);
        for (Gauge gauge : List.of(holders, references, descriptors, rustBytes, resident)) {
            gauge.peak = gauge.start = gauge.reading.call();
        }
        long natural = collectionsOf("Copy");
        long forced = collectionsOf("MarkSweepCompact");

        churn(count, report);

        report.exactly("collections of the JVM's own accord", collectionsOf("Copy") - natural, 0);
        report.note(
                "collections that the runtime asked for",
                collectionsOf("MarkSweepCompact") - forced);
        report.atMost("most Rust objects at once", holders.peak, ARTS_REFERENCES / 4);
        report.atMost("most global references at once", references.peak, ARTS_REFERENCES / 4);
        report.atMost("most descriptors at once", descriptors.peak, DESCRIPTORS - 1);
        Gc.within(
                () ->
                        holders.growth() <= 0
                                && references.growth() <= 0
                                && descriptors.growth() <= 0);
        report.exactly("Rust objects left", faults.holderCount(), 0);
        report.atMost("global references gained", references.growth(), 0);
        report.atMost("descriptors gained", descriptors.growth(), 0);
        report.atMost("bytes gained on Rust's heap", rustBytes.growth(), 16 * 1024);
        report.atMost("KiB gained in resident memory", resident.growth(), 48 * 1024);
    }

    /** Each kind of binder is the first to use up something else. */
    private void churn(int count, SoakReport report) throws Exception {
        File devNull = new File("/dev/null");
        int right = 0;
        for (int i = 0; i < count; i++) {
            try (var file =
                    ParcelFileDescriptor.open(devNull, ParcelFileDescriptor.MODE_READ_ONLY)) {
                right += makeAndDrop(1, file);
            }
        }
        report.exactly("binders with a descriptor and a Java binder", right, count);
        report.exactly(
                "binders with " + CROWD + " Java binders",
                repeat(count / CROWD, CROWD),
                count / CROWD);
        report.exactly("binders with nothing", repeat(count, 0), count);
    }

    private int repeat(int count, int binderCount) throws Exception {
        int right = 0;
        for (int i = 0; i < count; i++) {
            right += makeAndDrop(binderCount, null);
        }
        return right;
    }

    /** Returns 1 if the binder has answered rightly. */
    private int makeAndDrop(int binderCount, ParcelFileDescriptor file) throws Exception {
        List<IBinder> binders = Stream.<IBinder>generate(Binder::new).limit(binderCount).toList();
        int held = faults.newHolder(binders, file).apply(0);
        objectsSinceSample += Math.max(1, binderCount);
        if (objectsSinceSample >= SAMPLE_INTERVAL) {
            objectsSinceSample = 0;
            for (Gauge gauge : List.of(holders, references, descriptors)) {
                gauge.peak = Math.max(gauge.peak, gauge.reading.call());
            }
        }
        return held == binderCount + (file == null ? 0 : 1) ? 1 : 0;
    }

    private static long collectionsOf(String collector) {
        return ManagementFactory.getGarbageCollectorMXBeans().stream()
                .filter(bean -> bean.getName().equals(collector))
                .mapToLong(GarbageCollectorMXBean::getCollectionCount)
                .findAny()
                .orElseThrow(() -> new IllegalStateException("run with -XX:+UseSerialGC"));
    }

    private static long residentKibibytes() throws IOException {
        String status = Files.readString(Path.of("/proc/self/status"));
        return Long.parseLong(status.replaceAll("(?s).*VmRSS:\\s*(\\d+).*", "$1"));
    }
}
