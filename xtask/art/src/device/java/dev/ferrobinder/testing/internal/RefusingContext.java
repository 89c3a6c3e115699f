package dev.ferrobinder.testing.internal;

import android.content.Context;

/** ART cannot define a class from bytecode, so what would refuse throws a null pointer instead. */
public final class RefusingContext {
    public static final Context INSTANCE = null;

    private RefusingContext() {}
}
