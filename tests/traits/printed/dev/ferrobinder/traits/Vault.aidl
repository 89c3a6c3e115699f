// Printed by ferrobinder from Rust. Do not edit.
package dev.ferrobinder.traits;

interface Vault {
    /** A service must refuse a caller that lacks any of: android.permission.CAMERA */
    boolean look();
    /** A service must refuse a caller that lacks any of: android.permission.CAMERA, android.permission.RECORD_AUDIO */
    boolean record();
}
