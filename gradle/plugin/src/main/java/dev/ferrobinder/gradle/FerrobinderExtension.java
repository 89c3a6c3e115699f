package dev.ferrobinder.gradle;

import org.gradle.api.file.DirectoryProperty;
import org.gradle.api.provider.Property;
import org.gradle.api.provider.SetProperty;

/** The {@code ferrobinder} block of a build script. */
public interface FerrobinderExtension {
    /**
     * The folder of the crate's {@code Cargo.toml}. The default is the project's {@code rust}.
     *
     * @return the property
     */
    DirectoryProperty getCrateDirectory();

    /**
     * The ABIs to build for. The default is {@code arm64-v8a}, {@code armeabi-v7a}, {@code x86} and
     * {@code x86_64}. A build leaves out those that {@code ndk.abiFilters} does, and Android Studio
     * builds only its device's.
     *
     * @return the property
     */
    SetProperty<String> getAbis();

    /**
     * Whether the module gets Kotlin for the AIDL that the crate compiles. The default is false. It is
     * an error in a module that compiles no Kotlin for Android or the JVM.
     *
     * @return the property
     */
    Property<Boolean> getGenerateKotlin();
}
