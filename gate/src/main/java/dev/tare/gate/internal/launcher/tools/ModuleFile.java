package dev.tare.gate.internal.launcher.tools;

import dev.tare.gate.internal.launcher.BenchmarkModule;
import dev.tare.gate.internal.launcher.ClassPath;
import dev.tare.jmh.internal.exchange.ForkSetup;
import dev.tare.jmh.internal.exchange.ForkSetup.JmhOption;
import dev.tare.reporter.internal.files.AtomicFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The file in which a build describes its modules, and in which a finished build is cached. Each line is a key, a space
 * and a value, and the key {@code module} begins a module with its working folder.
 */
public final class ModuleFile {
    private ModuleFile() {}

    public static List<BenchmarkModule> read(Path file) {
        return Stream.of(BuildLog.text(file).split("(?m)^(?=module )", -1))
                .filter(text -> !text.isBlank())
                .map(text -> module(text.lines().toList()))
                .toList();
    }

    public static void write(List<BenchmarkModule> modules, Path file) {
        List<String> lines = new ArrayList<>();
        for (BenchmarkModule module : modules) {
            ForkSetup setup = module.setup();
            lines.add("module " + Objects.toString(setup.folder(), ""));
            module.sources().forEach(source -> lines.add("source " + source));
            module.outputs().forEach(output -> lines.add("output " + output));
            module.classPath().entries().forEach(entry -> lines.add("path " + entry));
            Stream.ofNullable(module.toolchain()).forEach(home -> lines.add("toolchain " + home));
            setup.environment().forEach((name, value) -> lines.add("env " + name + "=" + value));
            setup.flags().forEach(flag -> lines.add("flag " + flag));
            setup.options().forEach(option -> lines.add("option " + option.name() + " " + option.value()));
            module.notes().forEach(note -> lines.add("note " + note));
        }
        AtomicFile.write(file, out -> out.write(String.join("\n", lines) + "\n"));
    }

    /** The key {@code toolchain} is a JDK that the build declares, and {@code runtime} the one that it ran on. */
    static BenchmarkModule module(List<String> lines) {
        Function<String, Stream<String>> values = key -> lines.stream()
                .filter(line -> line.startsWith(key + " ") && line.length() > key.length() + 1)
                .map(line -> line.substring(key.length() + 1));
        Function<String, List<Path>> paths =
                key -> values.apply(key).map(Path::of).distinct().toList();
        Toolchain toolchain = Toolchain.choose(
                paths.apply("toolchain").stream().findFirst(),
                paths.apply("runtime").stream().findFirst());
        return new BenchmarkModule(
                paths.apply("source"),
                paths.apply("output"),
                new ClassPath(paths.apply("path")),
                toolchain.home(),
                new ForkSetup(
                        paths.apply("module").stream().findFirst().orElse(null),
                        values.apply("env")
                                .map(variable -> variable.split("=", 2))
                                .collect(Collectors.toMap(parts -> parts[0], parts -> parts[1], (first, last) -> last)),
                        values.apply("flag").toList(),
                        values.apply("option")
                                .map(option -> option.split(" ", 2))
                                .map(parts -> new JmhOption(parts[0], parts[1]))
                                .toList()),
                Stream.concat(values.apply("note"), toolchain.notes().stream()).toList());
    }
}
