package dev.ferrobinder.aidl14;

import android.os.Parcel;
import android.os.RemoteException;
import java.lang.reflect.Array;
import modern.Choice;
import modern.IMirror;
import modern.Outer.Point;

/** Google's stub, at the far end of a relay. */
final class JavaMirror extends IMirror.Stub {
    @Override
    public byte[] smalls(byte[] a, byte[] b, byte[] c) {
        return shift(a, b, c);
    }

    @Override
    public Choice choices(Choice a, Choice b, Choice c) {
        copy(c, b);
        copy(a, c);
        return a;
    }

    @Override
    public int[][] ints(int[][] a, int[][] b, int[][] c) {
        return shift(a, b, c);
    }

    @Override
    public byte[] bytes(byte[] a, byte[] b, byte[] c) {
        return shift(a, b, c);
    }

    @Override
    public Point[] points(Point[] a, Point[] b, Point[] c) {
        return shift(a, b, c);
    }

    @Override
    public long sum(byte a, int b, long c) {
        return c + b + a;
    }

    @Override
    public void tell(IListener listener, Choice choice) throws RemoteException {
        listener.onChoice(choice);
    }

    @Override
    public void fill(int[] numbers) {}

    @Override
    public void rest() {}

    private static <T> T shift(T a, T b, T c) {
        System.arraycopy(c, 0, b, 0, Array.getLength(c));
        System.arraycopy(a, 0, c, 0, Array.getLength(a));
        return a;
    }

    private static void copy(Choice from, Choice to) {
        Parcel parcel = Parcel.obtain();
        from.writeToParcel(parcel, 0);
        parcel.setDataPosition(0);
        to.readFromParcel(parcel);
        parcel.recycle();
    }
}
