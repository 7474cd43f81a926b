package dev.tare.cli.internal.launcher.console;

import dev.tare.core.internal.system.BadInputException;
import dev.tare.core.internal.system.SystemFiles;
import dev.tare.gate.internal.exchange.JvmGlobals;
import dev.tare.gate.internal.launcher.JmhLock;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Runs a command again in a locale that has UTF-8. In the locale C, a JVM on Linux can name no file with other
 * characters than those of ASCII, and nothing changes that once it has started. A run that meets no such name stays in
 * the user's locale.
 */
public final class Utf8Relaunch {
    private static final String LOCALE = "C.UTF-8";

    private Utf8Relaunch() {}

    /**
     * Whether it has not been tried, and could help. An argument that the JVM has already mangled cannot be passed on.
     */
    public static boolean isPossible(String... args) {
        return SystemFiles.LINUX
                && !"UTF-8".equals(System.getProperty("sun.jnu.encoding"))
                && !LOCALE.equals(System.getenv("LC_ALL"))
                && Stream.of(args).noneMatch(Utf8Relaunch::isMangled);
    }

    /** Whether the JVM could not decode a part of this text. */
    public static boolean isMangled(String text) {
        return text.contains("\uFFFD");
    }

    /** Asks the system, since the JVM's management beans cannot start in a folder whose name it cannot encode. */
    private static List<String> jvmFlags(int programArguments) {
        String[] words =
                String.join("\n", SystemFiles.LOCAL.lines("proc/self/cmdline")).split("\0");
        return Stream.of(words)
                .limit(Math.max(0, words.length - programArguments))
                .filter(word -> word.matches("(?s)-(X|D|agent|javaagent|-.*=).*"))
                .toList();
    }

    /** Gives the exit code. */
    public static int run(String... args) {
        List<String> command = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
        command.addAll(jvmFlags(args.length));
        command.addAll(List.of("-cp", JvmGlobals.initialClassPath(), "dev.tare.jmh.Main"));
        command.addAll(List.of(args));
        ProcessBuilder builder = new ProcessBuilder(command).inheritIO();
        builder.environment().put("LC_ALL", LOCALE);
        try {
            JmhLock.release();
            Process again = builder.start();
            Runtime.getRuntime()
                    .addShutdownHook(new Thread(
                            () -> {
                                again.toHandle().destroy();
                                again.onExit().join();
                            },
                            "tare-relaunch"));
            return again.onExit().join().exitValue();
        } catch (IOException e) {
            throw BadInputException.cannot("start", command.get(0), e);
        }
    }
}
