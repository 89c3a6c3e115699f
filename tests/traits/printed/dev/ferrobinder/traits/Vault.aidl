// Printed by ferrobinder from Rust. Do not edit.
package dev.ferrobinder.traits;

interface Vault {
    @EnforcePermission(allOf={"android.permission.CAMERA"})
    boolean look();
    @EnforcePermission(allOf={"android.permission.CAMERA", "android.permission.RECORD_AUDIO"})
    boolean record();
}
