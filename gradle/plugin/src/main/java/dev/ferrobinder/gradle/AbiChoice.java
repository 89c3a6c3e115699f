package dev.ferrobinder.gradle;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.gradle.api.GradleException;

/**
 * Chooses the ABIs that are worth building.
 *
 * @param offered {@code ferrobinder.abis}
 * @param filters the variant's {@code ndk.abiFilters}; none means no filter
 * @param splits the ABIs with an APK of their own. An app bundle ignores splits, so they count only
 *     in telling which APK a device gets.
 * @param device the ABIs of the device that the build is for, its favourite first; none means any device
 */
record AbiChoice(Collection<String> offered, List<String> filters, List<String> splits, List<String> device) {
    List<Abi> choose(Consumer<String> warn) {
        List<Abi> packaged = packaged();
        Optional<String> running = device.stream()
                .filter(abi -> Abi.names().contains(abi) && allows(filters, abi) && allows(splits, abi))
                .findFirst();
        if (running.isPresent() && offered.contains(running.get())) {
            return List.of(Abi.named(running.get()));
        }
        List<String> expected = running.map(List::of).orElse(filters);
        for (String abi : expected) {
            if (!offered.contains(abi)) {
                warn.accept("The app is packaged for " + abi + ", which ferrobinder.abis lacks, so it has no Rust "
                        + "library there. Make ferrobinder.abis and ndk.abiFilters agree.");
            }
        }
        return packaged;
    }

    private List<Abi> packaged() {
        if (offered.isEmpty()) {
            throw new GradleException("ferrobinder.abis is empty, so the app would have no Rust library.");
        }
        List<Abi> abis = offered.stream().map(Abi::named).filter(abi -> allows(filters, abi.androidName)).toList();
        if (abis.isEmpty()) {
            throw new GradleException("ferrobinder.abis is " + offered + " and ndk.abiFilters is " + filters
                    + ". They share no ABI, so the app would have no Rust library.");
        }
        return abis;
    }

    private static boolean allows(List<String> filter, String abi) {
        return filter.isEmpty() || filter.contains(abi);
    }
}
