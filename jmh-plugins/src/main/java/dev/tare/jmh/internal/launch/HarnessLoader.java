package dev.tare.jmh.internal.launch;

import dev.tare.reporter.internal.files.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.List;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Loads the user's benchmarks with the user's JMH, and beside them the part of Tare that is linked against JMH.
 *
 * <p>Generated benchmark code must match its JMH, so the user's class path comes first and Tare's supplies JMH only if
 * that has none. Tare's own classes always come from the Tare that is running, even if the user's jar bundles another.
 */
public final class HarnessLoader extends URLClassLoader {
    private static final int OLDEST_MINOR = 33;
    private static final ClassLoader TARE = HarnessLoader.class.getClassLoader();

    /** The packages whose objects cross between the command line and the harness. */
    private static final List<String> SHARED = List.of(
            "dev.tare.core.", "dev.tare.reporter.", "dev.tare.jmh.internal.launch.", "dev.tare.jmh.internal.terminal.");

    /** It loads a native library, which a JVM allows only one class loader to do, and {@code ab} has two of these. */
    private static final String ASYNC_PROFILER_API = "org.openjdk.jmh.profile.AsyncProfiler$JavaApi";

    private HarnessLoader(ClassPath path) {
        super(path.urls(), ClassLoader.getPlatformClassLoader());
    }

    /** Makes a harness for the benchmarks on a class path. */
    public static Harness harnessFor(ClassPath benchmarks) {
        ClassPath path = benchmarks.followedBy(ClassPath.own());
        HarnessLoader loader = new HarnessLoader(path);
        if (loader.findResource(ClassPath.BENCHMARK_LIST) == null) {
            throw new BadInputException(benchmarks + " holds no JMH benchmarks: it has no " + ClassPath.BENCHMARK_LIST
                    + ", which JMH's annotation processor writes");
        }
        loader.checkJmhVersion(benchmarks);
        try {
            return loader.loadClass("dev.tare.jmh.internal.host.JmhHarness")
                    .asSubclass(Harness.class)
                    .getConstructor(String.class)
                    .newInstance(path.toString());
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
        if (name.equals(ASYNC_PROFILER_API)) {
            return TARE.loadClass(name);
        }
        URL own = name.startsWith("dev.tare.") ? TARE.getResource(name.replace('.', '/') + ".class") : null;
        if (own == null) {
            return super.findClass(name);
        }
        if (SHARED.stream().anyMatch(name::startsWith)) {
            return TARE.loadClass(name);
        }
        try (InputStream in = own.openStream()) {
            byte[] bytes = in.readAllBytes();
            return defineClass(name, bytes, 0, bytes.length);
        } catch (IOException e) {
            throw new ClassNotFoundException(name, e);
        }
    }

    private void checkJmhVersion(ClassPath benchmarks) {
        Properties properties = new Properties();
        try (InputStream in = getResourceAsStream("jmh.properties")) {
            if (in != null) {
                properties.load(in);
            }
        } catch (IOException e) {
            throw BadInputException.cannot("read", benchmarks, e);
        }
        String version = properties.getProperty("jmh.version", "");
        Matcher parts = Pattern.compile("([01])\\.(\\d{1,3})\\b.*").matcher(version);
        if (parts.matches() && (parts.group(1).equals("0") || Integer.parseInt(parts.group(2)) < OLDEST_MINOR)) {
            throw new BadInputException("JMH " + version + " is too old: Tare needs 1." + OLDEST_MINOR
                    + " or later. Rebuild " + benchmarks + " with a newer JMH");
        }
    }
}
