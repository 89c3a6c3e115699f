package dev.ferrobinder.bench;

/** What is timed. Each implementation returns its argument. */
interface IBench {
    int add(int a, int b);
    String echoString(String text);
    int[] echoInts(in int[] numbers);
    byte[] echoBytes(in byte[] bytes);
    String[] echoStrings(in String[] texts);
    int[] echoIntsBeside(IBinder callback, in int[] numbers);
}
