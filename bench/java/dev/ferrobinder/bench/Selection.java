package dev.ferrobinder.bench;

import java.util.Collection;
import java.util.List;

/** Chooses rows by how their names begin. */
final class Selection {
    private Selection() {}

    /** Ends the program if a prefix fits no name. */
    static List<String> of(Collection<String> names, List<String> prefixes) {
        for (String prefix : prefixes) {
            if (names.stream().noneMatch(name -> name.startsWith(prefix))) {
                String group = prefix.substring(0, prefix.indexOf('/') + 1);
                System.err.println("no row begins with `" + prefix + "`. Its group has:");
                names.stream().filter(name -> name.startsWith(group)).forEach(System.err::println);
                System.exit(2);
            }
        }
        return names.stream().filter(name -> prefixes.stream().anyMatch(name::startsWith)).toList();
    }
}
