package dev.ferrobinder.testing;

import android.app.Service;
import android.content.Intent;
import android.os.IBinder;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/** The lifecycle of one bound service class. Used on the main thread only. */
final class ServiceRecord {
    private final MainThreadSteps steps;
    private final Supplier<Service> factory;
    private final Map<Intent.FilterComparison, Binding> bindings = new LinkedHashMap<>();
    /** The clients that passed BIND_AUTO_CREATE, and so keep the service alive. */
    private final List<Client> keepers = new ArrayList<>();

    private Service service;

    ServiceRecord(MainThreadSteps steps, Supplier<Service> factory) {
        this.steps = steps;
        this.factory = factory;
    }

    void bind(Intent intent, Client client, boolean autoCreate) {
        Intent.FilterComparison filter = new Intent.FilterComparison(intent.cloneFilter());
        Binding binding = bindings.computeIfAbsent(filter, key -> new Binding(intent));
        binding.clients.add(client);
        if (autoCreate) {
            keepers.add(client);
        }
        if (service != null) {
            binding.connect(List.of(client));
        } else if (autoCreate && steps.attempt(this::create)) {
            bindings.values().forEach(waiting -> waiting.connect(waiting.clients));
        } else if (autoCreate) {
            binding.refuse(List.of(client));
        }
    }

    void unbind(Client client) {
        keepers.removeIf(keeper -> keeper == client);
        for (Binding binding : bindings.values()) {
            if (binding.clients.remove(client) && binding.clients.isEmpty()) {
                binding.release();
            }
        }
        if (service == null) {
            bindings.values().removeIf(binding -> binding.clients.isEmpty());
        } else if (keepers.isEmpty()) {
            destroy();
        }
    }

    private void create() {
        Service created = factory.get();
        created.onCreate();
        service = created;
    }

    private void destroy() {
        for (Binding binding : bindings.values()) {
            binding.clients.forEach(client -> client.died(binding.intent.getComponent()));
            binding.release();
        }
        bindings.clear();
        steps.attempt(service::onDestroy);
        service = null;
    }

    /** What all intents that are equal by {@link Intent#filterEquals} share. */
    private final class Binding {
        /** The first such intent, which is the only one that the service sees. */
        final Intent intent;

        final Set<Client> clients = new LinkedHashSet<>();

        private IBinder binder;
        private boolean published;
        private boolean owesUnbind;
        private boolean wantsRebind;

        Binding(Intent intent) {
            this.intent = intent;
        }

        void connect(Iterable<Client> newcomers) {
            if (!published) {
                published = steps.attempt(() -> binder = service.onBind(intent));
                owesUnbind = published;
            }
            if (!published) {
                refuse(newcomers);
                return;
            }
            newcomers.forEach(client -> client.bound(intent.getComponent(), binder));
            if (wantsRebind) {
                wantsRebind = false;
                owesUnbind = true;
                steps.attempt(() -> service.onRebind(intent));
            }
        }

        /** A test that waited for ever would never reach {@code close}, which throws the cause. */
        void refuse(Iterable<Client> waiting) {
            waiting.forEach(client -> client.bound(intent.getComponent(), null));
        }

        void release() {
            if (owesUnbind) {
                owesUnbind = false;
                steps.attempt(() -> wantsRebind = service.onUnbind(intent));
            }
        }
    }
}
