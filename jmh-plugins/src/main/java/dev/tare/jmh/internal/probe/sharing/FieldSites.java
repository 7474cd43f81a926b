package dev.tare.jmh.internal.probe.sharing;

import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Numbers the fields that instrumented code refers to. They are resolved later, since that would load classes. */
final class FieldSites {
    private final List<Site> sites = new ArrayList<>();
    private final Map<Site, Integer> numbers = new HashMap<>();

    private record Site(@Nullable ClassLoader loader, String owner, String name) {}

    synchronized int number(@Nullable ClassLoader loader, String owner, String name) {
        Site site = new Site(loader, owner.replace('/', '.'), name);
        Integer known = numbers.putIfAbsent(site, sites.size());
        if (known != null) {
            return known;
        }
        sites.add(site);
        return sites.size() - 1;
    }

    /** The field, which the class named in the code may have inherited; empty if reflection cannot see it. */
    Optional<Field> resolve(int number) {
        Site site;
        synchronized (this) {
            site = sites.get(number);
        }
        try {
            return ObjectLayout.fieldsOf(Class.forName(site.owner(), false, site.loader()))
                    .filter(field -> field.getName().equals(site.name()))
                    .findFirst();
        } catch (ClassNotFoundException | LinkageError e) {
            return Optional.empty();
        }
    }
}
