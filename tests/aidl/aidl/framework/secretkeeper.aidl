package android.hardware.security.secretkeeper;

parcelable SecretId { byte[64] id; }
