package dev.ferrobinder.conformance;

class AsyncRustToJavaTest extends AsyncClientSuite {
    @Override
    IRelays relays() {
        return Rust.relays();
    }

    @Override
    IConformance target() {
        return new JavaService();
    }
}
