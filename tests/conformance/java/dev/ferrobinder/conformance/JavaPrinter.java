package dev.ferrobinder.conformance;

import android.net.Uri;
import android.os.Bundle;
import android.os.IBinder;
import android.os.ParcelFileDescriptor;
import android.os.RemoteException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import printer.IPrinter;
import printer.IResult;
import printer.Job;

/** The printer on Google's stub. */
@SuppressWarnings("rawtypes")
final class JavaPrinter extends IPrinter.Stub {
    private final AtomicInteger linesFed = new AtomicInteger();

    @Override
    public int print(String text, String typeface, IResult result) throws RemoteException {
        if (result != null) {
            result.onDone(text != null, typeface);
        }
        return Collections.frequency(java.util.Arrays.asList(text, typeface, result), null);
    }

    @Override
    public void feed(int lines, IResult result) throws RemoteException {
        linesFed.addAndGet(lines);
        if (result != null) {
            result.onDone(true, null);
        }
    }

    @Override
    public int linesFed() {
        return linesFed.get();
    }

    @Override
    public String serialNumber() {
        return null;
    }

    @Override
    public void layOut(int[] widths, String[] cells, Job job) {
        if (widths != null) {
            widths[0] = 1;
        }
        if (cells != null) {
            Collections.reverse(java.util.Arrays.asList(cells));
        }
        if (job != null) {
            job.name = "laid out";
        }
    }

    @Override
    public String echoText(String text) {
        return text;
    }

    @Override
    public CharSequence echoTitle(CharSequence title) {
        return title;
    }

    @Override
    public byte[] echoRaw(byte[] raw) {
        return raw;
    }

    @Override
    public String[] echoCells(String[] cells) {
        return cells;
    }

    @Override
    public List<String> echoNotes(List<String> notes) {
        return notes;
    }

    @Override
    public Job echoJob(Job job) {
        return job;
    }

    @Override
    public Job[] echoBatch(Job[] batch) {
        return batch;
    }

    @Override
    public List<Job> echoQueue(List<Job> queue) {
        return queue;
    }

    @Override
    public IResult echoResult(IResult result) {
        return result;
    }

    @Override
    public List<IBinder> echoTokens(List<IBinder> tokens) {
        return tokens;
    }

    @Override
    public ParcelFileDescriptor echoFile(ParcelFileDescriptor file) {
        return file;
    }

    @Override
    public Bundle echoExtras(Bundle extras) {
        return extras;
    }

    @Override
    public Uri echoImage(Uri image) {
        return image;
    }

    @Override
    public List echoAnything(List anything) {
        return anything;
    }

    @Override
    public Map echoOptions(Map options) {
        return options;
    }
}
