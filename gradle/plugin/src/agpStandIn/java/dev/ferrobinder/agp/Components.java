package dev.ferrobinder.agp;

import java.util.ArrayList;
import java.util.List;
import kotlin.Unit;
import kotlin.jvm.functions.Function1;
import org.gradle.api.Action;

/** The {@code androidComponents} block. */
@SuppressWarnings("overloads") // AGP has the same overloads.
public final class Components {
    private final List<Action<Object>> callbacks = new ArrayList<>();
    private final SdkComponents sdk;

    Components(SdkComponents sdk) {
        this.sdk = sdk;
    }

    public SdkComponents getSdkComponents() {
        return sdk;
    }

    public Selector selector() {
        return new Selector();
    }

    public void onVariants(Selector selector, Action<Object> callback) {
        callbacks.add(callback);
    }

    public void onVariants(Selector selector, Function1<Object, Unit> callback) {
        callbacks.add(callback::invoke);
    }

    void announce(Object variant) {
        callbacks.forEach(callback -> callback.execute(variant));
    }

    public static final class Selector {
        public Selector all() {
            return this;
        }
    }
}
