package dev.ferrobinder.demo;

import android.content.Context;
import dev.ferrobinder.sample.ICalc;
import dev.ferrobinder.testing.AndroidFramework;
import dev.ferrobinder.testing.TestContext;

/** Binds the sample's services in this process, and uses them as an app does. */
public final class Demo {
    private Demo() {}

    /** Prints what each call did. */
    public static void main(String[] arguments) throws Exception {
        AndroidFramework.load();
        try (TestContext context = new TestContext()) {
            CalcConnection connection = new CalcConnection();
            ICalc calc = connection.bind(context);
            System.out.println("bound CalcService: " + calc.asBinder().getInterfaceDescriptor());

            calculate(calc);
            hearFromRust(calc);
            callRustListener(calc);
            overflow(calc);
            useScreen(context);
            NotesDemo.use(NotesDemo.binderOf(context));

            context.unbindService(connection);
        }
        System.out.println("unbound");
    }

    static void calculate(ICalc calc) throws Exception {
        System.out.println("add(12, 12) = " + calc.add(12, 12));
    }

    static void hearFromRust(ICalc calc) throws Exception {
        ResultQueue results = new ResultQueue();
        calc.addListener(results);
        System.out.println("subtract(50, 12) = " + calc.subtract(50, 12));
        ResultQueue.Result result = results.next();
        System.out.printf(
                "Rust called a Java listener on the thread %s: %s%n",
                result.thread().getName(), result.text());
        calc.removeListener(results);
    }

    private static void callRustListener(ICalc calc) throws Exception {
        calc.getHistoryListener().onResult("6 * 7", 6 * 7);
        String history = String.join(", ", calc.getHistory());
        System.out.println("Java called a Rust listener, which recorded: " + history);
    }

    private static void useScreen(Context context) {
        try (Screen screen = new Screen(context)) {
            screen.countPrimes(100_000);
            screen.showCount();
        }
    }

    static void overflow(ICalc calc) throws Exception {
        String call = "add(" + Integer.MAX_VALUE + ", 1)";
        try {
            System.out.println(call + " = " + calc.add(Integer.MAX_VALUE, 1));
        } catch (IllegalArgumentException e) {
            System.out.println(call + " threw " + e);
        }
    }
}
