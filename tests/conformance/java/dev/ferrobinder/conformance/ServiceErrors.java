package dev.ferrobinder.conformance;

import android.os.ServiceSpecificException;

/** Keeps a class that needs API 24 out of the classes that every release must load. */
final class ServiceErrors {
    private ServiceErrors() {}

    static RuntimeException of(int code, String message) {
        return new ServiceSpecificException(code, message);
    }

    static int codeOf(RuntimeException thrown) {
        return ((ServiceSpecificException) thrown).errorCode;
    }
}
