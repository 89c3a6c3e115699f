package dev.ferrobinder.bench;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * The {@code remote} rows: starts a service manager, a JVM with the services and one with their
 * client. It is run as {@link Rows} is, where there is a binder driver.
 */
public final class RemoteRows {
    private static final List<String> NAMES =
            List.of(
                    "remote/add",
                    "remote/listener",
                    "remote/items100",
                    "remote/suspending_add",
                    "remote/stream");

    /** An emulator makes too few calls to reach the JIT's usual thresholds in a short run. */
    private static final List<String> EARLY_JIT =
            List.of(
                    "-XX:Tier4InvocationThreshold=1000",
                    "-XX:Tier4MinInvocationThreshold=200",
                    "-XX:Tier4CompileThreshold=5000");

    private RemoteRows() {}

    public static void main(String[] args) throws Exception {
        List<String> names = Selection.of(NAMES, List.of(args).subList(1, args.length));
        List<String> options = new ArrayList<>(Children.jvmOptions(args[0]));
        options.addAll(EARLY_JIT);
        options.add("-Dquick=" + Boolean.getBoolean("quick"));

        String command = Path.of(System.getProperty("native.directory"), "ferrobinder").toString();
        // A desktop's libbinder marks its calls UNKN, where a device's marks them SYST.
        Process manager = Children.start(List.of(command, "--marker", "UNKN", "servicemanager"));
        try {
            Children.awaitLine(manager, RemoteServices.READY);
            Process services = Children.startJava(options, RemoteServices.class, names);
            Process client = Children.startJava(options, RemoteClient.class, names);
            Children.awaitLine(services, RemoteServices.READY);
            client.getOutputStream().close();
            client.getInputStream().transferTo(System.out);
            if (client.waitFor() != 0) {
                throw new IllegalStateException("the client failed");
            }
        } finally {
            ProcessHandle.current().children().forEach(ProcessHandle::destroyForcibly);
        }
    }
}
