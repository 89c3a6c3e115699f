package dev.ferrobinder.conformance;

/** Google's proxies for the services on generated Kotlin. Each call makes a new service. */
final class Kotlin {
    private Kotlin() {}

    static IConformance service() {
        return IConformance.Stub.asInterface(new KotlinService());
    }

    static IRelays relays() {
        return IRelays.Stub.asInterface(new KotlinRelays());
    }
}
