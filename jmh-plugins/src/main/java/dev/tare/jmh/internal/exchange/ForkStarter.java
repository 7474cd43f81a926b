package dev.tare.jmh.internal.exchange;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Starts a program in another folder and environment, where there is no {@code sh} to do that. Windows' {@code cmd}
 * takes only 8,191 characters, and reads some of them as its own syntax.
 */
public final class ForkStarter {
    private ForkStarter() {}

    /** What goes before a program's command. */
    static List<String> prefix(Path folder, Map<String, String> environment) {
        List<String> prefix = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx16m",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                ownPlace(),
                ForkStarter.class.getName(),
                folder.toString(),
                Integer.toString(environment.size())));
        new TreeMap<>(environment).forEach((name, value) -> prefix.add(name + "=" + value));
        return prefix;
    }

    /**
     * Takes the folder, the number of variables, each as {@code NAME=VALUE}, and the command. It exits as the program
     * does.
     */
    public static void main(String[] args) throws IOException, InterruptedException {
        int command = 2 + Integer.parseInt(args[1]);
        ProcessBuilder builder = new ProcessBuilder(List.of(args).subList(command, args.length))
                .directory(new File(args[0]))
                .inheritIO();
        for (String variable : List.of(args).subList(2, command)) {
            String[] parts = variable.split("=", 2);
            builder.environment().put(parts[0], parts[1]);
        }
        System.exit(builder.start().waitFor());
    }

    private static String ownPlace() {
        return Path.of(URI.create(ForkStarter.class
                        .getProtectionDomain()
                        .getCodeSource()
                        .getLocation()
                        .toString()))
                .toString();
    }
}
