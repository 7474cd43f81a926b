package dev.tare.jmh.internal.probe.check;

import dev.tare.jmh.internal.exchange.ClassNames;
import java.io.File;
import java.io.UncheckedIOException;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * Loads the class path again, so that a benchmark starts from fresh static state. JMH and Tare are not loaded again.
 */
final class FreshClasses extends URLClassLoader {
    static {
        registerAsParallelCapable();
    }

    private final Consumer<Object> hasher;

    /** Takes what gives each class its identity hash, before the JVM's own tables ask for one. */
    FreshClasses(Consumer<Object> hasher) {
        super(classPath(), ClassLoader.getPlatformClassLoader());
        this.hasher = hasher;
    }

    private static URL[] classPath() {
        List<URL> urls = new ArrayList<>();
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
            try {
                urls.add(new File(entry).toURI().toURL());
            } catch (MalformedURLException e) {
                throw new UncheckedIOException(e);
            }
        }
        return urls.toArray(URL[]::new);
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
        if (ClassNames.isHarness(name) && !name.contains(".jmh_generated.")) {
            return getSystemClassLoader().loadClass(name);
        }
        Class<?> type = super.findClass(name);
        hasher.accept(type);
        return type;
    }
}
