package dev.tare.jmh.internal.exchange.task;

import dev.tare.jmh.internal.exchange.ClassNames;
import java.io.Serializable;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Whose accesses are looked at.
 *
 * @param include prefixes of class names; if there are none, all that is not the JDK. What included classes do through
 *     {@code java.util} counts as theirs.
 * @param exclude prefixes of class names, which win over the included ones
 */
public record ClassFilter(List<String> include, List<String> exclude) implements Serializable {

    /** What the sampler itself stands on before it can guard against re-entry. */
    private static final Pattern FOUNDATION =
            Pattern.compile("java\\.lang\\.(Object|Class.*|Thread.*|VirtualThread.*|System.*|(ref|invoke)\\..*)"
                    + "|(jdk\\.internal|sun)\\..*");

    public ClassFilter {
        include = List.copyOf(include);
        exclude = List.copyOf(exclude);
    }

    /** Whether the class only carries out accesses for its callers, and so is instrumented whatever the options say. */
    public static boolean isConduit(String className) {
        return className.startsWith("java.util.concurrent.atomic.")
                || className.startsWith("java.lang.invoke.VarHandle")
                || className.equals("jdk.internal.misc.ScopedMemoryAccess")
                || (className.startsWith("java.nio.")
                        && className.indexOf('.', "java.nio.".length()) < 0
                        && className.contains("Buffer"));
    }

    public boolean covers(String className, boolean jdk) {
        boolean included =
                matches(include, className) || (jdk ? className.startsWith("java.util.") : include.isEmpty());
        return included
                && !matches(exclude, className)
                && !isHarness(className)
                && !(jdk && FOUNDATION.matcher(className).matches());
    }

    /** Whether an access counts that was made in the class {@code accessor}, on behalf of one outside the JDK. */
    public boolean answersFor(String caller, String accessor) {
        boolean asked = matches(include, accessor) && !matches(exclude, caller) && !isHarness(caller);
        return !matches(exclude, accessor) && (asked || covers(caller, false));
    }

    public static boolean isJdk(@Nullable ClassLoader loader) {
        return loader == null || loader.equals(ClassLoader.getPlatformClassLoader());
    }

    private static boolean matches(List<String> prefixes, String className) {
        for (String prefix : prefixes) {
            if (className.startsWith(prefix)) {
                return true;
            }
        }
        return false;
    }

    private static boolean isHarness(String className) {
        return ClassNames.isHarness(className) || className.contains(".jmh_generated.");
    }
}
