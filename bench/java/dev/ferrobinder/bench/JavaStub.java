package dev.ferrobinder.bench;

import android.os.IBinder;
import android.os.IInterface;

/** The peer: a Java service that is called through Google's proxy, as one in Rust is. */
final class JavaStub extends IBench.Stub {
    @Override
    public IInterface queryLocalInterface(String descriptor) {
        return null;
    }

    @Override
    public int add(int a, int b) {
        return a + b;
    }

    @Override
    public String echoString(String text) {
        return text;
    }

    @Override
    public int[] echoInts(int[] numbers) {
        return numbers;
    }

    @Override
    public byte[] echoBytes(byte[] bytes) {
        return bytes;
    }

    @Override
    public String[] echoStrings(String[] texts) {
        return texts;
    }

    @Override
    public int[] echoIntsBeside(IBinder callback, int[] numbers) {
        return numbers;
    }
}
