package android.media.audio.common;

@Backing(type="byte") enum AudioFormatType { DEFAULT, PCM }
@Backing(type="byte") enum PcmType { DEFAULT, INT_16_BIT }

parcelable AudioFormatDescription {
    AudioFormatType type = AudioFormatType.DEFAULT;
    PcmType pcm = PcmType.DEFAULT;
    @nullable String encoding;
}

union AudioDeviceAddress {
    String id;
    byte[] mac;
    byte[] ipv4;
    int[] ipv6;
}

parcelable AudioPlaybackRate {
    @Backing(type="int") enum TimestretchMode { DEFAULT, VOICE }

    float speed;
    float pitch;
    TimestretchMode timestretchMode;
    // Java's has one more field here.
}

parcelable HeadTracking {
    union SensorData { float[2 * 3] headToStage; }
}
