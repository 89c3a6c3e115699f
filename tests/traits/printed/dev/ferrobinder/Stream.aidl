// Printed by ferrobinder for a Rust type that AIDL lacks. Do not edit.
package dev.ferrobinder;

parcelable Stream<T>;
