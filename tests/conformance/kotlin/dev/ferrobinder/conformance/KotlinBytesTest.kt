package dev.ferrobinder.conformance

import android.hardware.audio.effect.kt.DefaultExtension
import android.hardware.audio.effect.kt.VendorExtension
import android.hardware.common.NativeHandle
import android.hardware.common.fmq.kt.GrantorDescriptor
import android.hardware.common.fmq.kt.MQDescriptor
import android.hardware.security.secretkeeper.kt.SecretId
import android.media.audio.common.kt.AudioDeviceAddress
import android.media.audio.common.kt.AudioFormatDescription
import android.media.audio.common.kt.AudioFormatType
import android.media.audio.common.kt.AudioPlaybackRate
import android.media.audio.common.kt.HeadTracking.SensorData
import android.media.audio.common.kt.PcmType
import android.os.BadParcelableException
import android.os.Parcelable
import android.provider.aidl.kt.IDeviceConfigManager
import com.android.car.internal.property.kt.MinMaxSupportedPropertyValue
import dev.ferrobinder.ktx.aidl.ParcelableHolder
import dev.ferrobinder.support.Releases
import dev.ferrobinder.testing.AndroidExtension
import org.junit.jupiter.api.Assertions.assertEquals
import org.junit.jupiter.api.Assertions.assertNull
import org.junit.jupiter.api.Test
import org.junit.jupiter.api.assertThrows
import org.junit.jupiter.api.extension.ExtendWith
import android.hardware.audio.effect.DefaultExtension as JavaDefaultExtension
import android.hardware.audio.effect.VendorExtension as JavaVendorExtension
import android.hardware.common.fmq.GrantorDescriptor as JavaGrantor
import android.hardware.common.fmq.MQDescriptor as JavaQueue
import android.hardware.security.secretkeeper.SecretId as JavaSecretId
import android.media.audio.common.AudioDeviceAddress as JavaAddress
import android.media.audio.common.AudioFormatDescription as JavaFormat
import android.media.audio.common.AudioPlaybackRate as JavaRate
import android.media.audio.common.HeadTracking.SensorData as JavaSensorData
import android.provider.aidl.IDeviceConfigManager as JavaConfigManager
import com.android.car.internal.property.MinMaxSupportedPropertyValue as JavaRange

/** Generated Kotlin agrees by value and by bytes with the classes that Google's current compiler made. */
@ExtendWith(AndroidExtension::class)
@Releases(from = 36, because = "older frameworks lack these generated classes")
class KotlinBytesTest {
    private val pose = FloatArray(6) { it.toFloat() }

    private fun <T : Parcelable> assertAgree(java: Parcelable, kotlin: T, creator: Parcelable.Creator<T>) {
        assertEquals(hexOf(java), hexOf(kotlin))
        val read = java.readAs(creator)
        assertEquals(kotlin, read)
        assertEquals(kotlin.hashCode(), read.hashCode())
    }

    @Test
    fun enumsKeepUnknownValues() {
        val java = JavaFormat().apply {
            type = 1
            pcm = -7
            encoding = "raw"
        }
        val kotlin = AudioFormatDescription(AudioFormatType.PCM, PcmType(-7), "raw")
        assertAgree(java, kotlin, AudioFormatDescription.CREATOR)
        assertEquals("AudioFormatDescription(type=PCM, pcm=PcmType(-7), encoding=raw)", "$kotlin")
    }

    @Test
    fun defaultsAgree() = assertAgree(JavaFormat(), AudioFormatDescription(), AudioFormatDescription.CREATOR)

    @Test
    fun unionsAgree() {
        val address = byteArrayOf(-64, -88, 0, 1, 9)
        assertAgree(JavaAddress.id("usb"), AudioDeviceAddress.Id("usb"), AudioDeviceAddress.CREATOR)
        assertAgree(JavaAddress.ipv4(address), AudioDeviceAddress.Ipv4(address), AudioDeviceAddress.CREATOR)
        assertAgree(JavaSensorData.headToStage(pose), SensorData.HeadToStage(pose), SensorData.CREATOR)
    }

    @Test
    fun fixedArraysAgree() {
        val bytes = ByteArray(64) { it.toByte() }
        assertAgree(JavaSecretId().apply { id = bytes }, SecretId(bytes), SecretId.CREATOR)
    }

    @Test
    fun genericParcelablesAgree() {
        val java = JavaQueue<Int, Unit>().apply {
            grantors = emptyArray()
            handle = NativeHandle()
            handle.fds = emptyArray()
            handle.ints = IntArray(100) { it }
            quantum = 8
        }
        val kotlin = MQDescriptor(handle = MQDescriptor.Handle(ints = IntArray(100) { it }), quantum = 8)
        assertAgree(java, kotlin, MQDescriptor.CREATOR)
    }

    @Test
    fun stableHolderAgreesAndYieldsEitherClass() {
        val content = byteArrayOf(1, 2)
        val java = JavaVendorExtension()
        java.extension.setParcelable(JavaDefaultExtension().apply { bytes = content })
        assertAgree(java, VendorExtension(ParcelableHolder.of(DefaultExtension(content))), VendorExtension.CREATOR)

        val holder = checkNotNull(java.readAs(VendorExtension.CREATOR).extension)
        assertEquals(DefaultExtension(content), holder.get(DefaultExtension::class.java))
        assertEquals(content.toList(), holder.get(JavaDefaultExtension::class.java)?.bytes?.toList())
        assertNull(holder.get(SecretId::class.java))
    }

    @Test
    fun localHoldersAgreeEmptyOrNot() {
        val java = JavaRange().apply { maxValue.setParcelable(JavaSensorData.headToStage(pose)) }
        val kotlin = MinMaxSupportedPropertyValue(maxValue = ParcelableHolder.of(SensorData.HeadToStage(pose)))
        assertAgree(java, kotlin, MinMaxSupportedPropertyValue.CREATOR)
        val refusal = assertThrows<BadParcelableException> { java.readAs(VendorExtension.CREATOR) }
        assertEquals(true, refusal.message?.contains("@VintfStability"), refusal.message)
    }

    @Test
    fun fieldOfANewerSenderIsSkipped() {
        val java = JavaRate().apply {
            speed = 2f
            fallbackMode = 2
        }
        assertEquals(AudioPlaybackRate(speed = 2f), java.readAs(AudioPlaybackRate.CREATOR))
    }

    @Test
    fun fieldThatAnOlderSenderLacksHasItsDefault() {
        val java = JavaGrantor().apply { extent = 3 }
        assertEquals(GrantorDescriptor(extent = 3, added = 16), java.readAs(GrantorDescriptor.CREATOR))
    }

    @Test
    fun typedMapsAgreeWithGooglesProxy() {
        val service = object : IDeviceConfigManager.Stub() {
            override fun getProperties(namespace: String, names: List<String>) = names.associateWith { namespace + it }

            override fun setProperties(namespace: String, values: Map<String, String>) = values == mapOf("a" to "b")
        }
        val java = JavaConfigManager.Stub.asInterface(service)
        assertEquals(mapOf("a" to "xa", "b" to "xb"), java.getProperties("x", arrayOf("a", "b")))
        assertEquals(true, java.setProperties("", mapOf("a" to "b")))
    }
}
