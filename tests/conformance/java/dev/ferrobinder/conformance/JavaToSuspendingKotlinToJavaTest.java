package dev.ferrobinder.conformance;

class JavaToSuspendingKotlinToJavaTest extends AsyncClientSuite {
    @Override
    IRelays relays() {
        return Kotlin.relays();
    }

    @Override
    IConformance target() {
        return new JavaService();
    }
}
