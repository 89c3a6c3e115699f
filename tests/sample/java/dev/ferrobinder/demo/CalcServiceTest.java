package dev.ferrobinder.demo;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import android.os.RemoteException;
import dev.ferrobinder.sample.ICalc;
import dev.ferrobinder.sample.ICalcListener;
import dev.ferrobinder.testing.AndroidExtension;
import dev.ferrobinder.testing.TestContext;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(AndroidExtension.class)
class CalcServiceTest {
    private ICalc calc;
    private ResultQueue results;

    @BeforeEach
    void bind(TestContext context) throws Exception {
        calc = new CalcConnection().bind(context);
        results = new ResultQueue();
        calc.addListener(results);
    }

    @Test
    void addsAndSubtracts() throws Exception {
        assertEquals(24, calc.add(12, 12));
        assertEquals(-38, calc.subtract(12, 50));
    }

    @Test
    void overflowIsAnExceptionAndIsNotReported() throws Exception {
        var thrown =
                assertThrows(IllegalArgumentException.class, () -> calc.add(Integer.MAX_VALUE, 1));
        assertEquals("2147483647 + 1 overflows", thrown.getMessage());
        assertThrows(IllegalArgumentException.class, () -> calc.subtract(Integer.MIN_VALUE, 1));

        calc.add(1, 2);
        assertEquals("1 + 2 = 3", results.next().text());
    }

    @Test
    void listenerIsCalledFromTheRustThread() throws Exception {
        calc.add(1, 2);
        assertEquals("calc-reporter", results.next().thread().getName());
    }

    @Test
    void listenerAddedTwiceHearsEachResultOnceAndInOrder() throws Exception {
        calc.addListener(results);
        calc.add(1, 2);
        calc.subtract(5, 1);
        assertEquals("1 + 2 = 3", results.next().text());
        assertEquals("5 - 1 = 4", results.next().text());
    }

    @Test
    void removedListenerMissesLaterResults() throws Exception {
        calc.removeListener(results);
        calc.add(1, 1);
        calc.addListener(results);
        calc.add(2, 2);
        assertEquals("2 + 2 = 4", results.next().text());
    }

    @Test
    void nullListenerIsRefused() {
        assertThrows(NullPointerException.class, () -> calc.addListener(null));
    }

    @Test
    void listenerMayCallTheCalculatorBack() throws Exception {
        calc.addListener(
                new ICalcListener.Stub() {
                    @Override
                    public void onResult(String expression, int value) throws RemoteException {
                        calc.removeListener(this);
                        calc.add(value, value);
                    }
                });
        calc.add(1, 2);
        assertEquals("1 + 2 = 3", results.next().text());
        assertEquals("3 + 3 = 6", results.next().text());
    }

    @Test
    void historyKeepsTheLastTenResults() throws Exception {
        for (int i = 1; i <= 12; i++) {
            calc.getHistoryListener().onResult("x", i);
        }
        String[] history = calc.getHistory();
        assertEquals(10, history.length);
        assertEquals("x = 3", history[0]);
        assertEquals("x = 12", history[9]);
    }

    @Test
    void rustListenerCanBeAddedLikeAJavaOne() throws Exception {
        ICalcListener history = calc.getHistoryListener();
        calc.addListener(history);
        calc.add(1, 2);
        calc.removeListener(history);
        calc.add(2, 2);

        // Once the second result is out, every listener has had the first.
        results.next();
        results.next();
        assertArrayEquals(new String[] {"1 + 2 = 3"}, calc.getHistory());
    }

    @Test
    void clientsShareOneCalculator(TestContext context) throws Exception {
        assertSame(calc.asBinder(), new CalcConnection().bind(context).asBinder());
    }
}
