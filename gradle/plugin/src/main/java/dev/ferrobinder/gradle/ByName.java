package dev.ferrobinder.gradle;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.codehaus.groovy.runtime.InvokerHelper;

/**
 * An object of another plugin, called by name as a Groovy build script would. So one jar serves
 * every release of that plugin, whichever class loader has it.
 */
record ByName(Object value) {
    ByName get(String property) {
        return new ByName(InvokerHelper.getProperty(value, property));
    }

    /** Returns nothing if the property is null, or this release lacks it. */
    Optional<ByName> find(String property) {
        boolean exists = InvokerHelper.getMetaClass(value).hasProperty(value, property) != null;
        return exists ? Optional.of(get(property)).filter(found -> found.value != null) : Optional.empty();
    }

    boolean hasMethod(String method) {
        return !InvokerHelper.getMetaClass(value).respondsTo(value, method).isEmpty();
    }

    ByName call(String method, Object... arguments) {
        return new ByName(InvokerHelper.invokeMethod(value, method, arguments));
    }

    <T> T as(Class<T> type) {
        return type.cast(value);
    }

    String text() {
        return value.toString();
    }

    List<ByName> elements() {
        return ((Collection<?>) value).stream().map(ByName::new).toList();
    }
}
