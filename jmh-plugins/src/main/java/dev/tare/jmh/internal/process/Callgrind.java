package dev.tare.jmh.internal.process;

import dev.tare.core.internal.system.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Valgrind's Callgrind, set up to run code that is compiled on the fly, with caches that are alike everywhere. */
public final class Callgrind {
    private static final List<String> USUAL = List.of(
            "--tool=callgrind",
            "--quiet",
            "--cache-sim=yes",
            "--I1=32768,8,64",
            "--D1=32768,8,64",
            "--LL=8388608,16,64",
            "--vgdb=no",
            "--fair-sched=yes",
            "--smc-check=all-non-file",
            // A JVM's null checks are signal handlers that read the registers.
            "--px-default=allregs-at-mem-access",
            "--px-file-backed=allregs-at-mem-access");

    /** The options that would change which files are written, or what goes into them. */
    private static final Pattern RESERVED = Pattern.compile(
            "--(tool|callgrind-out-file|separate-threads|combine-dumps|dump-(every-bb|before|after)|zero-before"
                    + "|toggle-collect|(instr|collect)-atstart)=.*");

    private final Path valgrind;
    private final List<String> extra;

    /**
     * Finds Valgrind, and checks the options.
     *
     * @param extra options that come after Tare's, and so override them
     * @throws BadInputException if it cannot run
     */
    public Callgrind(List<String> extra) {
        this.valgrind = Executables.find("valgrind")
                .orElseThrow(() -> new BadInputException(
                        "counting instructions needs Valgrind; install it with: sudo apt-get install valgrind"));
        this.extra = List.copyOf(extra);
        for (String option : extra) {
            if (!option.startsWith("-") || RESERVED.matcher(option).matches()) {
                throw new BadInputException("'" + option + "' cannot be passed to Callgrind: "
                        + (option.startsWith("-") ? "Tare's counts depend on it" : "it is no option"));
            }
        }
        if (!extra.isEmpty()) {
            tryOut();
        }
    }

    /** What goes before a program's own command. Callgrind names its files after {@code out}, then {@code suffix}. */
    public List<String> command(Path out, String suffix, String... own) {
        List<String> command = new ArrayList<>(List.of(valgrind.toString()));
        command.addAll(USUAL);
        command.addAll(List.of(own));
        command.addAll(extra);
        command.add("--callgrind-out-file=" + out.toString().replace("%", "%%") + suffix);
        return command;
    }

    /** Copies the files of a folder into one below {@code root} that is named after a benchmark. */
    public static void keep(Path from, Path root, String benchmark) throws IOException {
        String name = benchmark.replaceAll("[^\\w.=]+", "-");
        Files.createDirectories(root);
        Path to = Files.createTempDirectory(
                root, name.substring(0, Math.min(name.length(), 150)).replaceFirst("-?$", "-"));
        try (Stream<Path> files = Files.list(from)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                Files.copy(file, to.resolve(file.getFileName()));
            }
        }
    }

    private void tryOut() {
        List<String> command = command(Path.of("/dev/null"), "");
        command.add("true");
        Processes.Exit exit = Processes.run(command, Path.of(""));
        if (exit.code() != 0) {
            throw new BadInputException(exit.err().strip().lines().findFirst().orElse("Callgrind refuses " + extra));
        }
    }
}
