package android.hardware.audio.effect;

@VintfStability parcelable VendorExtension { ParcelableHolder extension; }
@VintfStability parcelable DefaultExtension { byte[] bytes; }
