package dev.ferrobinder.interop;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import android.hardware.light.HwLight;
import android.hardware.light.HwLightState;
import android.hardware.light.ILights;
import android.hardware.light.LightType;
import android.os.IBinder;
import android.os.RemoteException;
import android.provider.aidl.IDeviceConfigManager;
import dev.ferrobinder.support.Releases;
import dev.ferrobinder.testing.AndroidExtension;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** Interfaces whose Java side Google's current compiler made for the framework. */
@ExtendWith(AndroidExtension.class)
@Releases(from = 35, because = "older frameworks lack these generated classes")
class InterfaceTest {
    @Test
    void javaFindsRustsMethodByDescriptorAndExplicitId() throws RemoteException {
        HwLight light = ILights.Stub.asInterface(Rust.binder("lights")).getLights()[0];
        assertEquals("4 2 " + LightType.KEYBOARD, light.id + " " + light.ordinal + " " + light.type);
    }

    @Test
    void javaReadsRustsVersionAndHash() throws RemoteException {
        ILights lights = ILights.Stub.asInterface(Rust.binder("lights"));
        assertEquals("7 rust", lights.getInterfaceVersion() + " " + lights.getInterfaceHash());
    }

    @Test
    void rustReadsJavasVersionAndHash() throws RemoteException {
        ILights.Stub java =
                new ILights.Stub() {
                    @Override
                    public void setLightState(int id, HwLightState state) {}

                    @Override
                    public HwLight[] getLights() {
                        return new HwLight[0];
                    }

                    @Override
                    public int getInterfaceVersion() {
                        return 3;
                    }

                    @Override
                    public String getInterfaceHash() {
                        return "java";
                    }
                };
        ILights relayed = ILights.Stub.asInterface(Rust.relayTo(java));
        assertEquals("3 java", relayed.getInterfaceVersion() + " " + relayed.getInterfaceHash());
    }

    @Test
    void typedMapCrossesBothWays() throws RemoteException {
        IBinder relay = Rust.relayTo(new Config());
        IDeviceConfigManager config = IDeviceConfigManager.Stub.asInterface(relay);
        assertFalse(config.setProperties("ui", Map.of()));
        assertTrue(config.setProperties("ui", Map.of("theme", "dark", "größe", "12")));
        assertEquals(Map.of("theme", "dark", "größe", "12"), config.getProperties("ui", new String[0]));
    }

    private static final class Config extends IDeviceConfigManager.Stub {
        private final Map<String, String> properties = new TreeMap<>();

        @Override
        public Map<String, String> getProperties(String namespace, String[] names) {
            return properties;
        }

        @Override
        public boolean setProperties(String namespace, Map<String, String> values) {
            properties.putAll(values);
            return !values.isEmpty();
        }

        @Override
        public boolean setProperty(String namespace, String name, String value, boolean isDefault) {
            throw new UnsupportedOperationException();
        }

        @Override
        public boolean deleteProperty(String namespace, String name) {
            throw new UnsupportedOperationException();
        }
    }
}
