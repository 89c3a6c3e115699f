package dev.ferrobinder.agp;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import javax.inject.Inject;
import org.gradle.api.Named;
import org.gradle.api.NamedDomainObjectContainer;
import org.gradle.api.model.ObjectFactory;

/** The {@code android} block. */
public abstract class Android {
    private final Dimension defaultConfig;
    private final Splits splits = new Splits(new ArrayList<>());

    @Inject
    public Android(ObjectFactory objects) {
        defaultConfig = objects.newInstance(Dimension.class, "main");
    }

    public Dimension getDefaultConfig() {
        return defaultConfig;
    }

    public abstract NamedDomainObjectContainer<Dimension> getBuildTypes();

    public abstract NamedDomainObjectContainer<Dimension> getProductFlavors();

    public Splits getSplits() {
        return splits;
    }

    public abstract String getNdkVersion();

    public abstract void setNdkVersion(String version);

    public abstract String getNdkPath();

    public abstract void setNdkPath(String path);

    public record Splits(List<String> getAbiFilters) {}

    public record Ndk(Set<String> getAbiFilters) {}

    /** The default configuration, a build type or a flavor. */
    public abstract static class Dimension implements Named {
        private final String name;
        private final Ndk ndk = new Ndk(new LinkedHashSet<>());

        @Inject
        public Dimension(String name) {
            this.name = name;
        }

        @Override
        public String getName() {
            return name;
        }

        public Ndk getNdk() {
            return ndk;
        }

        public abstract boolean isDebuggable();

        public abstract void setDebuggable(boolean debuggable);
    }
}
