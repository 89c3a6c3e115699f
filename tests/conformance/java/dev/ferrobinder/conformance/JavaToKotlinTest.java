package dev.ferrobinder.conformance;

class JavaToKotlinTest extends ConformanceSuite {
    @Override
    public IConformance service() {
        return Kotlin.service();
    }
}
