package dev.tare.gate.internal.launcher;

import dev.tare.core.internal.system.BadInputException;
import dev.tare.jmh.internal.exchange.JmhVersions;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Loads the user's benchmarks with the user's JMH, and beside them the part of Tare that is linked against JMH.
 *
 * <p>Generated benchmark code must match its JMH, so the user's class path comes first and Tare's supplies JMH only if
 * that has none. Tare's own classes always come from the Tare that is running, even if the user's jar bundles another.
 */
public final class HostLoader extends URLClassLoader {
    /** The class that runs JMH's generator. It is linked against JMH, so it can only be referred to by name. */
    public static final String GENERATOR = "dev.tare.gate.internal.host.HarnessGenerator";

    /**
     * What the host takes from the launcher's class loader: the packages whose objects or locks they share, and the
     * class through which JMH loads async-profiler, since only one class loader may load a native library.
     */
    private static final Pattern SHARED = Pattern.compile("dev\\.tare\\.((core|reporter)\\..*"
            + "|\\w+\\.internal\\.(exchange|pacing|process)\\.[^.]*)"
            + "|org\\.openjdk\\.jmh\\.profile\\.AsyncProfiler\\$JavaApi");

    private static final ClassLoader TARE = HostLoader.class.getClassLoader();

    HostLoader(ClassPath path) {
        super(path.urls(), ClassLoader.getPlatformClassLoader());
    }

    /** Generates the harness for some classes with the JMH on their class path, or with Tare's if that has none. */
    public static void generate(ClassPath path, List<String> classNames, Path sources, Path resources) {
        try (HostLoader loader = new HostLoader(path.followedBy(ClassPath.own()))) {

            loader.loadClass(GENERATOR)
                    .getMethod("generate", List.class, Path.class, Path.class)
                    .invoke(null, classNames, sources, resources);
        } catch (ReflectiveOperationException | IOException e) {
            throw e.getCause() instanceof BadInputException bad ? bad : new IllegalStateException(e);
        }
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
        if (SHARED.matcher(name).matches()) {
            return TARE.loadClass(name);
        }
        URL own = name.startsWith("dev.tare.") ? TARE.getResource(name.replace('.', '/') + ".class") : null;
        if (own == null) {
            return super.findClass(name);
        }

        try (InputStream in = own.openStream()) {
            byte[] bytes = in.readAllBytes();
            return defineClass(name, bytes, 0, bytes.length);
        } catch (IOException e) {
            throw new ClassNotFoundException(name, e);
        }
    }

    /** The version of the JMH on a class path, if it is one that Tare cannot work with. */
    public static Optional<String> tooOldJmh(ClassPath path) {
        try (HostLoader loader = new HostLoader(path.followedBy(ClassPath.own()));
                InputStream in = loader.getResourceAsStream("jmh.properties")) {
            Properties properties = new Properties();
            if (in != null) {
                properties.load(in);
            }
            String version = properties.getProperty("jmh.version", "");
            // Other builds of JMH have numbers of their own, so those go by what they have.
            return Optional.of(version).filter(any -> JmhVersions.isTooOld(version) || !loader.hasWhatTareUses());
        } catch (IOException e) {
            throw BadInputException.cannot("read", path, e);
        }
    }

    /** The youngest of the classes that Tare uses must come from the same JMH as the runner. */
    private boolean hasWhatTareUses() {
        return Stream.of("runner/Runner", "results/TextResult", "profile/AsyncProfiler")
                        .map(name -> String.valueOf(findResource("org/openjdk/jmh/" + name + ".class"))
                                .replace(name, ""))
                        .distinct()
                        .count()
                == 1;
    }
}
