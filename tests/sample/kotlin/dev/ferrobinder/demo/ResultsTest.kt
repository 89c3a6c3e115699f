package dev.ferrobinder.demo

import android.content.Intent
import dev.ferrobinder.ktx.listenerFlow
import dev.ferrobinder.ktx.withService
import dev.ferrobinder.sample.CalcService
import dev.ferrobinder.sample.kt.ICalc
import dev.ferrobinder.sample.kt.ICalcListener
import dev.ferrobinder.testing.AndroidExtension
import dev.ferrobinder.testing.TestContext
import kotlinx.coroutines.async
import kotlinx.coroutines.coroutineScope
import kotlinx.coroutines.delay
import kotlinx.coroutines.flow.Flow
import kotlinx.coroutines.flow.first
import kotlinx.coroutines.runBlocking
import org.junit.jupiter.api.Assertions.assertEquals
import org.junit.jupiter.api.Test
import org.junit.jupiter.api.Timeout
import org.junit.jupiter.api.extension.ExtendWith

fun ICalc.results(): Flow<String> = listenerFlow(ICalc::addListener, ICalc::removeListener) { emit ->
    object : ICalcListener.Stub() {
        override fun onResult(expression: String, value: Int) = emit("$expression = $value")
    }
}

@Timeout(120)
@ExtendWith(AndroidExtension::class)
class ResultsTest {
    @Test
    fun `listener flow hears a result`(context: TestContext) = runBlocking {
        val result = context.withService(Intent(context, CalcService::class.java)) { binder ->
            coroutineScope {
                val calc = ICalc.from(binder)
                val heard = async { calc.results().first() }
                while (heard.isActive) {
                    calc.add(12, 12)
                    delay(5)
                }
                heard.await()
            }
        }
        assertEquals("12 + 12 = 24", result)
    }
}
