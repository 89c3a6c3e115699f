plugins {
    id("ferrobinder.suite")
}

description = "Each AIDL construct and each of Android's types, between Rust and real Java."

dependencies {
    implementation(project(":ferrobinder-runtime"))
}

// Only Google's compiler must be told of the SDK's classes.
aidl.java("aidl/interop", "aidl/sdk.aidl")
