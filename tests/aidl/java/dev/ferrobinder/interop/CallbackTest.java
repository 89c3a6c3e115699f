package dev.ferrobinder.interop;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.junit.jupiter.api.Assertions.assertEquals;

import android.os.Bundle;
import android.os.Handler;
import android.os.Looper;
import android.os.Message;
import android.os.Messenger;
import android.os.ResultReceiver;
import dev.ferrobinder.testing.AndroidExtension;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** Java calls Rust's messengers and result receivers, which call Java's. */
@ExtendWith(AndroidExtension.class)
class CallbackTest {
    private final CompletableFuture<String> heard = new CompletableFuture<>();

    @Test
    void rustMessengerAnswersAJavaHandler() throws Exception {
        Handler.Callback listener =
                answer -> heard.complete(answer.what + " " + answer.obj + " " + answer.getData().getString("note"));
        Message question = Message.obtain(null, 0, 20, 22, Values.player());
        question.getData().putString("note", "hello");
        question.replyTo = new Messenger(new Handler(Looper.getMainLooper(), listener));

        Rust.only().adder().send(question);
        assertEquals("42 " + Values.player() + " hello", heard.get(20, SECONDS));
    }

    @Test
    void rustResultReceiverSendsToAJavaOne() throws Exception {
        ResultReceiver listener =
                new ResultReceiver(null) {
                    @Override
                    protected void onReceiveResult(int code, Bundle data) {
                        heard.complete(code + " " + data.getInt("int"));
                    }
                };

        Rust.only().negator(listener).send(7, Values.bundle());
        assertEquals("-7 -3", heard.get(20, SECONDS));
    }
}
