package dev.ferrobinder.interop;

import android.content.Intent;
import android.os.Bundle;
import android.os.Messenger;
import android.os.ResultReceiver;

/** What only the Rust side implements. */
interface IRust {
    /** A Rust stub that passes each call to `target` through a Rust proxy of the same interface. */
    IBinder relay(IBinder target);

    /** Decodes every level of the bundle, and makes a new one of the values. */
    Bundle rebuild(in Bundle bundle);
    /** Describes the entries `uri`, `pipe`, `tracks` and `intents`, each decoded as its own type, and sends 1 to `receiver`. */
    String inspect(in Bundle bundle);
    /** Calls `setAction` on the Java object. */
    Intent withAction(in Intent intent, String action);

    /** Answers each message with one whose `what` is the sum of its arguments. */
    Messenger adder();
    /** Passes each result on to `target`, with the code negated. */
    ResultReceiver negator(in ResultReceiver target);
}
