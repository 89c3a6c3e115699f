package dev.ferrobinder.support;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.jdi.Bootstrap;
import com.sun.jdi.ThreadReference;
import com.sun.jdi.VirtualMachine;
import com.sun.jdi.connect.Connector;
import com.sun.jdi.connect.LaunchingConnector;
import com.sun.jdi.event.Event;
import com.sun.jdi.event.EventSet;
import com.sun.jdi.event.ExceptionEvent;
import com.sun.jdi.event.MethodEntryEvent;
import com.sun.jdi.event.VMDeathEvent;
import com.sun.jdi.event.VMStartEvent;
import com.sun.jdi.request.EventRequest;
import com.sun.jdi.request.ExceptionRequest;
import com.sun.jdi.request.MethodEntryRequest;
import java.io.BufferedReader;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.FutureTask;
import java.util.stream.Collectors;

/** Runs a {@link Script} in another JVM under a debugger, and counts what its main thread does. */
public final class Watcher {
    /**
     * What one step did.
     *
     * @param exceptions where each was thrown, caught or not
     * @param log the lines of the framework, libbinder and Rust
     * @param calls how often each method of the counted class was entered
     */
    public record Cost(List<String> exceptions, List<String> log, Map<String, Integer> calls) {
        private Cost() {
            this(new ArrayList<>(), new ArrayList<>(), new TreeMap<>());
        }
    }

    /** These are not counted, since they depend on what earlier steps left in the pool. */
    private static final List<String> MAKING_A_PARCEL = List.of("<init>", "init", "nativeCreate");

    /** A finalizer may log, and a step would be blamed for it. */
    private static final String NO_COLLECTION = "-Xms512m -Xmx512m -Xmn400m -XX:MetaspaceSize=256m";

    private Watcher() {}

    /** Returns the cost of each step, by its name. */
    public static Map<String, Cost> watch(Class<?> main, String countedClass) throws Exception {
        VirtualMachine jvm = launch(main);
        try {
            EventSet start = jvm.eventQueue().remove();
            ThreadReference thread = ((VMStartEvent) start.eventIterator().next()).thread();
            start.resume();
            Process process = jvm.process();
            CompletableFuture.runAsync(() -> process.inputReader().lines().count());
            BufferedReader errors = process.errorReader();
            awaitReady(errors);
            FutureTask<List<String>> log = new FutureTask<>(() -> errors.lines().toList());
            new Thread(log).start();
            requestEvents(jvm, thread, countedClass);
            process.getOutputStream().close();
            List<Cost> costs = readEvents(jvm);
            assertEquals(0, process.waitFor(), "the script failed: " + log.get());
            return withoutControl(named(costs.iterator(), log.get()));
        } finally {
            jvm.process().destroyForcibly();
        }
    }

    private static VirtualMachine launch(Class<?> main) throws Exception {
        LaunchingConnector connector = Bootstrap.virtualMachineManager().defaultConnector();
        Map<String, Connector.Argument> arguments = connector.defaultArguments();
        arguments.get("main").setValue(main.getName());
        String options =
                Bed.optionsOfThisJvm().stream()
                        .map(word -> '"' + word + '"')
                        .collect(Collectors.joining(" "));
        arguments.get("options").setValue(options + " " + NO_COLLECTION);
        return connector.launch(arguments);
    }

    private static void awaitReady(BufferedReader errors) throws Exception {
        List<String> lines = new ArrayList<>();
        for (String line; !Script.READY.equals(line = errors.readLine()); lines.add(line)) {
            assertTrue(line != null, () -> "the script ended early:\n" + String.join("\n", lines));
        }
    }

    private static void requestEvents(VirtualMachine jvm, ThreadReference thread, String counted) {
        List<EventRequest> requests = new ArrayList<>();
        for (String name : List.of(counted, Script.class.getName())) {
            MethodEntryRequest entries = jvm.eventRequestManager().createMethodEntryRequest();
            entries.addThreadFilter(thread);
            entries.addClassFilter(name);
            requests.add(entries);
        }
        ExceptionRequest thrown =
                jvm.eventRequestManager().createExceptionRequest(null, true, true);
        thrown.addThreadFilter(thread);
        requests.add(thrown);
        for (EventRequest request : requests) {
            // The JVM must still be there when the debugger asks for a method's name.
            request.setSuspendPolicy(EventRequest.SUSPEND_EVENT_THREAD);
            request.enable();
        }
    }

    private static List<Cost> readEvents(VirtualMachine jvm) throws InterruptedException {
        List<Cost> costs = new ArrayList<>();
        Set<Long> seen = new HashSet<>();
        for (Cost cost = new Cost(); ; ) {
            EventSet events = jvm.eventQueue().remove();
            Event event = events.eventIterator().next();
            if (event instanceof VMDeathEvent) {
                return costs;
            } else if (event instanceof ExceptionEvent thrown) {
                // One that is thrown on is reported again.
                if (seen.add(thrown.exception().uniqueID())) {
                    cost.exceptions.add(thrown.location().method().toString());
                }
            } else if (event instanceof MethodEntryEvent entry) {
                if (entry.method().name().equals("endStep")) {
                    costs.add(cost);
                    cost = new Cost();
                } else if (!MAKING_A_PARCEL.contains(entry.method().name())) {
                    cost.calls.merge(entry.method().name(), 1, Integer::sum);
                }
            }
            events.resume();
        }
    }

    private static Map<String, Cost> named(Iterator<Cost> costs, List<String> log) {
        Map<String, Cost> named = new LinkedHashMap<>();
        List<String> lines = new ArrayList<>();
        for (String line : log) {
            if (line.startsWith(Script.END_OF_STEP)) {
                Cost cost = costs.next();
                cost.log.addAll(lines);
                lines.clear();
                named.put(line.substring(Script.END_OF_STEP.length()), cost);
            } else {
                lines.add(line);
            }
        }
        return named;
    }

    private static Map<String, Cost> withoutControl(Map<String, Cost> costs) {
        Cost control = costs.remove(Script.CONTROL);
        assertEquals(1, control.exceptions.size(), "the debugger misses exceptions: " + control);
        assertEquals(1, control.log.size(), "libbinder's log is lost: " + control);
        return costs;
    }
}
