package dev.ferrobinder.interop;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import android.app.PendingIntent;
import android.os.BadParcelableException;
import android.os.Binder;
import android.os.Bundle;
import android.os.IBinder;
import android.os.Parcel;
import android.os.Parcelable;
import android.os.RemoteException;
import android.os.ResultReceiver;
import dev.ferrobinder.testing.AndroidExtension;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** Many classes write one binder, and only the subclasses of {@code ResultReceiver} read as one. */
@ExtendWith(AndroidExtension.class)
class ClassesTest {
    public record Handle(IBinder binder) implements Parcelable {
        public static final Creator<Handle> CREATOR =
                new Creator<>() {
                    @Override
                    public Handle createFromParcel(Parcel source) {
                        return new Handle(source.readStrongBinder());
                    }

                    @Override
                    public Handle[] newArray(int size) {
                        return new Handle[size];
                    }
                };

        @Override
        public void writeToParcel(Parcel parcel, int flags) {
            parcel.writeStrongBinder(binder);
        }

        @Override
        public int describeContents() {
            return 0;
        }
    }

    private static void sendTo(Parcelable receiver) throws RemoteException {
        Bundle bundle = new Bundle();
        bundle.putParcelable("receiver", receiver);
        Rust.only().inspect(bundle);
    }

    private static void assertRefused(Parcelable value) {
        String message = assertThrows(BadParcelableException.class, () -> sendTo(value)).getMessage();
        assertTrue(message.endsWith("found a `" + value.getClass().getName() + "`"), message);
    }

    @Test
    void pendingIntentIsRefused() {
        Binder sender = new Binder();
        sender.attachInterface(null, "android.content.IIntentSender");
        Parcel parcel = Parcel.obtain();
        parcel.writeStrongBinder(sender);
        parcel.setDataPosition(0);
        assertRefused(PendingIntent.CREATOR.createFromParcel(parcel));
    }

    @Test
    void appsOwnClassIsRefused() {
        assertRefused(new Handle(new Binder()));
    }

    @Test
    void anonymousSubclassGetsItsResult() throws RemoteException {
        List<Integer> codes = new ArrayList<>();
        sendTo(
                new ResultReceiver(null) {
                    @Override
                    protected void onReceiveResult(int code, Bundle data) {
                        codes.add(code);
                    }
                });
        assertEquals(List.of(1), codes);
    }
}
