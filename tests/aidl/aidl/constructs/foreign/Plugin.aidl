package foreign;

parcelable Plugin {
    ParcelableHolder extension;

    @VintfStability
    parcelable Stable {
        ParcelableHolder extension;
    }
}
