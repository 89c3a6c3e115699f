package dev.ferrobinder.gradle;

import javax.inject.Inject;
import org.gradle.api.Project;
import org.gradle.api.provider.Provider;
import org.gradle.api.services.BuildService;
import org.gradle.api.services.BuildServiceParameters;

/**
 * Lets one cargo task run at a time. Variants, and modules with one crate, share cargo's target
 * folder, so one could otherwise take the library that another has just linked for its own minSdk.
 */
abstract class CargoTurn implements BuildService<BuildServiceParameters.None> {
    @Inject
    public CargoTurn() {}

    static Provider<CargoTurn> of(Project project) {
        return project.getGradle().getSharedServices().registerIfAbsent(
                "ferrobinder", CargoTurn.class, service -> service.getMaxParallelUsages().set(1));
    }
}
