package dev.ferrobinder.ktx

import android.os.DeadObjectException
import android.os.ServiceSpecificException
import dev.ferrobinder.support.Releases
import dev.ferrobinder.testing.AndroidExtension
import org.junit.jupiter.api.Assertions.assertEquals
import org.junit.jupiter.api.Assertions.assertNull
import org.junit.jupiter.api.Test
import org.junit.jupiter.api.extension.ExtendWith

@ExtendWith(AndroidExtension::class)
class ErrorsTest {
    @Test
    @Releases(from = 24, because = "Android has no service-specific errors")
    fun `service-specific error gives its code whatever its message`() {
        for (code in listOf(0, 7, -8, Int.MIN_VALUE)) {
            for (message in listOf(null, "", "odd", "even")) {
                assertEquals(code, ServiceSpecificException(code, message).serviceSpecificCode)
            }
        }
    }

    @Test
    fun `other exceptions have no code`() {
        listOf(IllegalArgumentException("carried"), ArithmeticException("not carried"), DeadObjectException(), Error())
            .forEach { assertNull(it.serviceSpecificCode, "$it") }
    }
}
