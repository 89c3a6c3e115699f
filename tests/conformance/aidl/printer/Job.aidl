package printer;

import android.net.Uri;
import android.os.Bundle;
import printer.IResult;

parcelable Job {
    String name;
    int[] widths;
    String[] cells;
    List<String> notes;
    Uri image;
    Bundle extras;
    IBinder token;
    IResult result;
    int copies;
}
