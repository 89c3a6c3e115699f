package dev.ferrobinder.conformance;

import static java.util.Arrays.asList;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;

import android.net.Uri;
import android.os.Binder;
import android.os.Bundle;
import android.os.IBinder;
import android.os.RemoteException;
import dev.ferrobinder.testing.AndroidExtension;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;
import printer.IPrinter;
import printer.IResult;
import printer.Job;

/** An interface that marks no null, under {@code --nulls java}. A subclass supplies the route. */
@ExtendWith(AndroidExtension.class)
@Timeout(120)
abstract class PrinterSuite {
    /** What is left of "Total: " and an emoji, when an app cuts it to eight units. */
    static final String CUT = "Total: \ud83d";

    private IPrinter printer;

    /** Google's proxy for a new printer, or for a relay in front of one. */
    abstract IPrinter open() throws RemoteException;

    /** What a cut emoji has become. Rust's strings cannot hold half of one. */
    String cutEmojiArrivesAs() {
        return "Total: \ufffd";
    }

    @BeforeEach
    void openPrinter() throws RemoteException {
        printer = open();
    }

    private static final class Results extends IResult.Stub {
        final BlockingQueue<List<Object>> heard = new LinkedBlockingQueue<>();

        @Override
        public void onDone(boolean ok, String message) {
            heard.add(asList(ok, message));
        }
    }

    @Test
    void eachArgumentMayBeNull() throws Exception {
        assertEquals(3, printer.print(null, null, null));
        assertEquals(2, printer.print("receipt", null, null));
        Results results = new Results();
        assertEquals(1, printer.print("receipt", null, results));
        assertEquals(asList(true, null), results.heard.take());
        assertEquals(1, printer.print(null, "mono", results));
        assertEquals(asList(false, "mono"), results.heard.take());
    }

    @Test
    void onewayCallWithANullCallbackArrives() throws Exception {
        printer.feed(3, null);
        Results results = new Results();
        printer.feed(4, results);
        assertEquals(asList(true, null), results.heard.take());
        assertEquals(7, printer.linesFed());
    }

    @Test
    void argumentAndResultOfEveryTypeMayBeNull() throws RemoteException {
        assertNull(printer.serialNumber());
        assertNull(printer.echoText(null));
        assertNull(printer.echoTitle(null));
        assertNull(printer.echoRaw(null));
        assertNull(printer.echoCells(null));
        assertNull(printer.echoNotes(null));
        assertNull(printer.echoJob(null));
        assertNull(printer.echoBatch(null));
        assertNull(printer.echoQueue(null));
        assertNull(printer.echoResult(null));
        assertNull(printer.echoTokens(null));
        assertNull(printer.echoFile(null));
        assertNull(printer.echoExtras(null));
        assertNull(printer.echoImage(null));
        assertNull(printer.echoAnything(null));
        assertNull(printer.echoOptions(null));
    }

    @Test
    void emptyValueIsNotNull() throws RemoteException {
        assertEquals("", printer.echoText(""));
        assertEquals("", printer.echoTitle("").toString());
        assertEquals(0, printer.echoRaw(new byte[0]).length);
        assertEquals(0, printer.echoBatch(new Job[0]).length);
        assertEquals(List.of(), printer.echoNotes(List.of()));
        assertEquals(0, printer.echoExtras(new Bundle()).size());
        assertEquals("", Pipes.drain(printer.echoFile(Pipes.of(""))));
    }

    @Test
    void elementsMayBeNull() throws RemoteException {
        String[] cells = {null, "a", null};
        assertArrayEquals(cells, printer.echoCells(cells));
        assertEquals(asList(cells), printer.echoNotes(asList(cells)));
        assertEquals(asList(cells), printer.echoAnything(asList(cells)));
        List<IBinder> tokens = asList(null, new Binder());
        assertEquals(tokens, printer.echoTokens(tokens));
        Map<String, String> options = Collections.singletonMap(null, null);
        assertEquals(options, printer.echoOptions(options));

        Job[] jobs = {null, new Job()};
        jobs[1].copies = 2;
        for (List<Job> echoed :
                List.of(asList(printer.echoBatch(jobs)), printer.echoQueue(asList(jobs)))) {
            assertNull(echoed.get(0));
            assertEquals(2, echoed.get(1).copies);
        }
    }

    @Test
    void fieldsMayBeNull() throws RemoteException {
        Job job = printer.echoJob(new Job());
        assertEquals(
                Collections.nCopies(8, null),
                asList(
                        job.name, job.widths, job.cells, job.notes, job.image, job.extras,
                        job.token, job.result));

        job.cells = new String[] {null};
        job.result = new Results();
        Job echoed = printer.echoJob(job);
        assertArrayEquals(job.cells, echoed.cells);
        assertSame(job.result, echoed.result);
    }

    @Test
    void argumentsThatComeBackMayHoldNull() throws RemoteException {
        int[] widths = new int[2];
        String[] cells = {null, "a"};
        Job job = new Job();
        printer.layOut(widths, cells, job);
        assertArrayEquals(new int[] {1, 0}, widths);
        assertArrayEquals(new String[] {"a", null}, cells);
        assertEquals("laid out", job.name);
    }

    @Test
    void cutEmojiFailsNoCall() throws RemoteException {
        String arrived = cutEmojiArrivesAs();
        assertEquals(arrived, printer.echoText(CUT));
        assertEquals(List.of(arrived), printer.echoNotes(List.of(CUT)));
        Job job = new Job();
        job.name = CUT;
        assertEquals(arrived, printer.echoJob(job).name);
        assertEquals(arrived, printer.echoTitle(CUT).toString());
        assertEquals("sms:" + arrived, printer.echoImage(Uri.parse("sms:" + CUT)).toString());
    }

    @Test
    void untypedValuesKeepEveryUnitWhenPassedOn() throws RemoteException {
        Map<String, String> options = Map.of(CUT, CUT, "Total: \ud83e", "another key");
        assertEquals(options, printer.echoOptions(options));
        Bundle extras = new Bundle();
        options.forEach(extras::putString);
        Bundle echoed = printer.echoExtras(extras);
        options.forEach((key, value) -> assertEquals(value, echoed.getString(key)));
    }
}
