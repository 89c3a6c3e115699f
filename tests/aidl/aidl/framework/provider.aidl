package android.provider.aidl;

interface IDeviceConfigManager {
    Map<String, String> getProperties(String namespace, in String[] names);
    boolean setProperties(String namespace, in Map<String, String> values);
}
