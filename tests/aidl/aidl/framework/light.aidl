package android.hardware.light;

enum LightType { BACKLIGHT, KEYBOARD }

parcelable HwLight {
    int id;
    int ordinal;
    LightType type;
}

@Descriptor(value="android.hardware.light.ILights")
interface ILamps {
    HwLight[] getLights() = 1;
}
