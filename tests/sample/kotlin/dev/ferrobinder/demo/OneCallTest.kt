package dev.ferrobinder.demo

import android.content.Intent
import dev.ferrobinder.ktx.withService
import dev.ferrobinder.sample.CalcService
import dev.ferrobinder.sample.ICalc
import dev.ferrobinder.testing.AndroidExtension
import dev.ferrobinder.testing.TestContext
import kotlinx.coroutines.Dispatchers
import kotlinx.coroutines.runBlocking
import kotlinx.coroutines.withContext
import org.junit.jupiter.api.Assertions.assertEquals
import org.junit.jupiter.api.Test
import org.junit.jupiter.api.extension.ExtendWith

@ExtendWith(AndroidExtension::class)
class OneCallTest {
    @Test
    fun `service is bound for one call`(context: TestContext) = runBlocking {
        val sum = context.withService(Intent(context, CalcService::class.java)) { binder ->
            withContext(Dispatchers.IO) { ICalc.Stub.asInterface(binder).add(12, 12) }
        }
        assertEquals(24, sum)
    }
}
