package dev.ferrobinder.bench;

import dev.ferrobinder.testing.AndroidFramework;

/** Serves the rows that its arguments name, in Rust and in Java, until standard input ends. */
public final class RemoteServices {
    static final String READY = "ready";

    private RemoteServices() {}

    public static void main(String[] names) throws Exception {
        AndroidFramework.load();
        OlderParcel.use();
        Driver driver = new Driver();
        for (String name : names) {
            driver.add(name);
        }
        System.out.println(READY);
        System.in.read();
    }
}
