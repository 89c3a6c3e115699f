package dev.ferrobinder.demo

import android.content.Intent
import dev.ferrobinder.ktx.withService
import dev.ferrobinder.sample.CalcService
import dev.ferrobinder.sample.kt.ICalc
import dev.ferrobinder.testing.AndroidExtension
import dev.ferrobinder.testing.TestContext
import kotlinx.coroutines.delay
import kotlinx.coroutines.flow.last
import kotlinx.coroutines.flow.take
import kotlinx.coroutines.flow.toList
import kotlinx.coroutines.runBlocking
import org.junit.jupiter.api.Assertions.assertEquals
import org.junit.jupiter.api.Test
import org.junit.jupiter.api.Timeout
import org.junit.jupiter.api.assertThrows
import org.junit.jupiter.api.extension.ExtendWith

@Timeout(120)
@ExtendWith(AndroidExtension::class)
class PrimesTest(private val context: TestContext) {
    @Test
    fun `each percent is reported in order`() = withCalc { calc ->
        assertEquals((1..100).toList(), calc.countPrimes(1000).toList().map { it.percent })
    }

    @Test
    fun `count includes the limit`() = withCalc { calc ->
        val counts = listOf(0, 1, 2, 96, 97, 10_000).map { calc.countPrimes(it).last().primes }
        assertEquals(listOf(0, 0, 1, 24, 25, 1229), counts)
    }

    @Test
    fun `negative limit is refused`() = withCalc { calc ->
        assertEquals("-1 is negative", assertThrows<IllegalArgumentException> { calc.countPrimes(-1).last() }.message)
    }

    @Test
    fun `count stops when its collector does`() = withCalc { calc ->
        calc.countPrimes(Int.MAX_VALUE).take(1).collect { assertEquals(1, calc.getOpenCounts()) }
        while (calc.getOpenCounts() > 0) delay(5)
    }

    private fun withCalc(test: suspend (ICalc.Suspending) -> Unit): Unit = runBlocking {
        context.withService(Intent(context, CalcService::class.java)) { binder ->
            test(ICalc.Suspending.from(binder))
        }
    }
}
