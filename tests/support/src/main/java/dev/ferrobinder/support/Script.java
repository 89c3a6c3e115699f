package dev.ferrobinder.support;

import android.os.Binder;
import android.os.Parcel;
import java.util.LinkedHashMap;
import java.util.Map;

/** Named steps, which a main class plays for a {@link Watcher}. */
public final class Script {
    /** The step that every script starts with. It throws one exception, and has one line logged. */
    static final String CONTROL = "control";

    static final String READY = "ready";
    static final String END_OF_STEP = "end of ";

    /** Something whose cost is counted. It throws if a result is wrong. */
    public interface Step {
        void run() throws Exception;
    }

    private final Map<String, Step> steps = new LinkedHashMap<>(Map.of(CONTROL, Script::misbehave));

    public void add(String name, Step step) {
        steps.put(name, step);
    }

    /** Plays once to load classes, and again once the input is closed. */
    public void play() throws Exception {
        for (Step step : steps.values()) {
            step.run();
        }
        System.err.println(READY);
        System.in.read();
        for (Map.Entry<String, Step> step : steps.entrySet()) {
            step.getValue().run();
            endStep(step.getKey());
        }
    }

    static void endStep(String name) {
        System.err.println(END_OF_STEP + name);
    }

    private static void misbehave() {
        Parcel parcel = Parcel.obtain();
        parcel.writeStrongBinder(new Binder());
        parcel.writeByteArray(new byte[64]);
        parcel.setDataPosition(32);
        parcel.readFileDescriptor();
        try {
            parcel.marshall();
        } catch (RuntimeException expected) {
            parcel.recycle();
        }
    }
}
