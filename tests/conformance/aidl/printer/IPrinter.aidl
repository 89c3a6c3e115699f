package printer;

import android.net.Uri;
import android.os.Bundle;
import printer.IResult;
import printer.Job;

/** Written as for Java alone: any object may be null, and none says so. */
interface IPrinter {
    /** Tells the result whether there was a text, and the typeface. Returns the number of nulls. */
    int print(String text, String typeface, IResult result);
    oneway void feed(int lines, IResult result);
    int linesFed();
    /** This printer has none. */
    String serialNumber();

    /** Sets the first width to 1, reverses the cells and names the job, of those that are there. */
    void layOut(out int[] widths, inout String[] cells, inout Job job);

    String echoText(String text);
    CharSequence echoTitle(CharSequence title);
    byte[] echoRaw(in byte[] raw);
    String[] echoCells(in String[] cells);
    List<String> echoNotes(in List<String> notes);
    Job echoJob(in Job job);
    Job[] echoBatch(in Job[] batch);
    List<Job> echoQueue(in List<Job> queue);
    IResult echoResult(IResult result);
    List<IBinder> echoTokens(in List<IBinder> tokens);
    ParcelFileDescriptor echoFile(in ParcelFileDescriptor file);
    Bundle echoExtras(in Bundle extras);
    Uri echoImage(in Uri image);
    List echoAnything(in List anything);
    Map echoOptions(in Map options);
}
