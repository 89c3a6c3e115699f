package dev.ferrobinder.ktx

import dev.ferrobinder.ktx.aidl.Frame
import org.junit.jupiter.api.Assertions.assertEquals
import org.junit.jupiter.api.Test

class FrameTest {
    private fun isKeptAfter(use: Frame.() -> Unit): Boolean {
        val frame = Frame.obtain().apply(use)
        frame.recycle()
        return Frame.obtain() === frame
    }

    @Test
    fun threadKeepsBuffersOfUpTo64KiB() {
        assertEquals(true, isKeptAfter { array = ByteArray(64 shl 10) })
        assertEquals(false, isKeptAfter { array = ByteArray((64 shl 10) + 1) })
        assertEquals(false, isKeptAfter { chars((32 shl 10) + 1) })
    }
}
