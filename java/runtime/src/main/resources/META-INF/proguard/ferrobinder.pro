# Rust finds this class and its methods by name. The rest of the runtime may be renamed.
-keep class dev.ferrobinder.Bridge {
    static <methods>;
}

# Rust names the classes of the parcelables that it keeps opaque.
-keepnames class * implements android.os.Parcelable
-keepclassmembers class * implements android.os.Parcelable {
    public static final ** CREATOR;
}

# Shizuku makes a user service by reflection, and knows it again by its name.
-keep class * extends dev.ferrobinder.RustHostedBinder {
    public <init>(...);
}
