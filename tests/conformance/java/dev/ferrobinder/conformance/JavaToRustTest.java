package dev.ferrobinder.conformance;

class JavaToRustTest extends ConformanceSuite {
    @Override
    public IConformance service() {
        return Rust.service();
    }
}
