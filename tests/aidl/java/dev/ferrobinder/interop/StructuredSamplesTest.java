package dev.ferrobinder.interop;

import static dev.ferrobinder.interop.Parcels.read;
import static dev.ferrobinder.interop.Samples.agrees;
import static dev.ferrobinder.interop.Samples.exchange;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import android.hardware.audio.effect.DefaultExtension;
import android.hardware.audio.effect.VendorExtension;
import android.hardware.common.NativeHandle;
import android.hardware.common.fmq.GrantorDescriptor;
import android.hardware.common.fmq.MQDescriptor;
import android.hardware.security.secretkeeper.SecretId;
import android.media.audio.common.AudioDeviceAddress;
import android.media.audio.common.AudioFormatDescription;
import android.media.audio.common.AudioFormatType;
import android.media.audio.common.AudioPlaybackRate;
import android.media.audio.common.HeadTracking.SensorData;
import android.os.ParcelFileDescriptor;
import android.os.Parcelable;
import android.os.RemoteException;
import com.android.car.internal.property.MinMaxSupportedPropertyValue;
import dev.ferrobinder.support.Releases;
import dev.ferrobinder.testing.AndroidExtension;
import java.util.List;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.ExtendWith;

/** {@link Samples} of the classes that Google's current compiler made for the framework. */
@ExtendWith(AndroidExtension.class)
@Releases(from = 36, because = "older frameworks lack these generated classes")
class StructuredSamplesTest {
    @TestFactory
    List<DynamicTest> structuredTypesAgreeByValueAndByBytes() {
        AudioFormatDescription format = new AudioFormatDescription();
        format.type = AudioFormatType.PCM;
        format.pcm = -7;
        format.encoding = "raw";
        SecretId secret = new SecretId();
        secret.id = new byte[64];
        for (byte i = 0; i < 64; i++) {
            secret.id[i] = i;
        }
        MinMaxSupportedPropertyValue range = new MinMaxSupportedPropertyValue();
        range.maxValue.setParcelable(sensorData());
        return List.of(
                agrees("enums", format),
                agrees("defaults", new AudioFormatDescription()),
                agrees("union of string", AudioDeviceAddress.id("usb")),
                agrees("union of bytes", AudioDeviceAddress.ipv4(new byte[] {-64, -88, 0, 1})),
                agrees("nested union", sensorData()),
                agrees("fixed bytes", secret),
                agrees("generic", queue()),
                agrees("vintf holder", vendorExtension()),
                agrees("local holders", range));
    }

    @Test
    void fieldThatRustLacksIsSkippedThereAndDefaultedInJava() throws RemoteException {
        AudioPlaybackRate rate = new AudioPlaybackRate();
        rate.speed = 2;
        rate.pitch = 0.5f;
        rate.timestretchMode = AudioPlaybackRate.TimestretchMode.VOICE;
        rate.fallbackMode = AudioPlaybackRate.TimestretchFallbackMode.FAIL;
        String reply = exchange("newer sender", rate);
        rate.fallbackMode = 0;
        assertEquals(rate, read(reply, AudioPlaybackRate.CREATOR));
    }

    @Test
    void fieldThatJavaLacksIsDefaultedInRustAndSkippedThere() throws RemoteException {
        GrantorDescriptor grantor = new GrantorDescriptor();
        grantor.fdIndex = 1;
        grantor.offset = 2;
        grantor.extent = 3;
        GrantorDescriptor reply = read(exchange("older sender", grantor), GrantorDescriptor.CREATOR);
        assertEquals(Parcels.hexOf(grantor), Parcels.hexOf(reply));
    }

    @Test
    void unionFieldThatRustLacksIsRefusedByItsTag() {
        Parcelable alsa = AudioDeviceAddress.alsa(new int[] {0});
        Exception refusal =
                assertThrows(IllegalArgumentException.class, () -> exchange("union of bytes", alsa));
        assertTrue(refusal.getMessage().contains("no field with the tag 4"), refusal.getMessage());
    }

    private static SensorData sensorData() {
        return SensorData.headToStage(new float[] {0, 1, 2, 3, 4, 5});
    }

    private static Parcelable queue() {
        MQDescriptor<Integer, Void> queue = new MQDescriptor<>();
        queue.grantors = new GrantorDescriptor[0];
        queue.handle = new NativeHandle();
        queue.handle.fds = new ParcelFileDescriptor[0];
        queue.handle.ints = new int[] {5};
        queue.quantum = 8;
        queue.flags = 1;
        return queue;
    }

    private static Parcelable vendorExtension() {
        DefaultExtension content = new DefaultExtension();
        content.bytes = new byte[] {1, 2};
        VendorExtension extension = new VendorExtension();
        extension.extension.setParcelable(content);
        return extension;
    }
}
