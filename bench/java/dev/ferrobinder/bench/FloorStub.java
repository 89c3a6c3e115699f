package dev.ferrobinder.bench;

import android.os.Binder;
import android.os.Parcel;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;

/**
 * Does only what any bridge must do in Java with the older methods: it takes the caller's identity,
 * copies the call out of its parcel, and copies a reply in. It never crosses to native code of its
 * own, checks no token, and decodes no text.
 */
final class FloorStub extends Binder {
    /** The calls that it can answer. */
    static final List<String> CALLS =
            List.of("add", "short_string", "russian", "bytes16k", "listener");

    private static final int WORD = 4;

    private final boolean takesListener;
    private final int tokenSize;
    private final Parcel scratch = Parcel.obtain();

    FloorStub(String call) {
        takesListener = call.equals("listener");
        Parcel token = Parcel.obtain();
        token.writeInterfaceToken((takesListener ? IEveryday.class : IBench.class).getName());
        tokenSize = token.dataSize();
        token.recycle();
    }

    @Override
    protected boolean onTransact(int code, Parcel data, Parcel reply, int flags) {
        Payloads.check(getCallingPid() > 0 && getCallingUid() >= 0);
        if (takesListener) {
            dropListener(data, reply);
            return true;
        }
        ByteBuffer call = ByteBuffer.wrap(data.marshall()).order(ByteOrder.nativeOrder());
        if (code == IBench.Stub.TRANSACTION_add) {
            reply.writeInt(0);
            reply.writeInt(call.getInt(tokenSize) + call.getInt(tokenSize + WORD));
        } else {
            // The token's last word becomes the reply's header.
            int start = tokenSize - WORD;
            reply.unmarshall(call.putInt(start, 0).array(), start, call.limit() - start);
        }
        return true;
    }

    private void dropListener(Parcel data, Parcel reply) {
        data.setDataPosition(tokenSize);
        Payloads.check(data.readStrongBinder() != null);
        scratch.appendFrom(data, 0, tokenSize);
        Payloads.check(scratch.marshall().length == tokenSize);
        scratch.setDataSize(0);
        reply.writeInt(0);
    }
}
