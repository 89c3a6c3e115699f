package dev.ferrobinder.conformance;

class JavaToAsyncRustTest extends ConformanceSuite {
    @Override
    public IConformance service() {
        return IConformance.Stub.asInterface(Rust.binder("async-service"));
    }
}
