package dev.tare.gate.internal.launcher.tools;

import dev.tare.core.internal.system.FileTrees;
import dev.tare.gate.internal.launcher.BenchmarkModule;
import dev.tare.gate.internal.launcher.WorkFolder;
import dev.tare.reporter.internal.files.AtomicFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Asks sbt, through a command that is set for one session. */
final class SbtBuild {
    /** From version 2 on, a class path holds virtual files, and the runner starts a client unless it is told not to. */
    private static final Pattern SECOND_OR_LATER = Pattern.compile("(?m)^\\s*sbt\\.version\\s*[=:]\\s*[2-9]");

    private SbtBuild() {}

    static List<BenchmarkModule> build(BuildRequest request) {
        Path answers = request.answers();
        Path properties = request.root().resolve("project/build.properties");
        boolean second = Files.isRegularFile(properties)
                && SECOND_OR_LATER.matcher(BuildLog.text(properties)).find();
        String command = BuildRequest.script("tare.sbt")
                .lines()
                .map(String::strip)
                .filter(line -> !line.startsWith("//"))
                .collect(Collectors.joining(" "))
                .replace("ANSWERS", answers.toUri().toASCIIString())
                .replace("AS_FILE", second ? "build.get(fileConverter).toPath(entry.data)" : "entry.data");
        // The commands are read from a file, since no quoting gets them through sbt.bat.
        Path commands = WorkFolder.in(request.root()).resolve("commands");
        AtomicFile.write(commands, out -> out.write("set " + command + "\ntareClasspath\n"));
        // A server would outlive the build, and go on compiling and collecting beside the measurement.
        List<String> arguments = new ArrayList<>(List.of(
                "-batch",
                second ? "--server" : "-Dsbt.client=false",
                "-Dsbt.server.autostart=false",
                "-Dsbt.supershell=false",
                "-Dsbt.color=false"));
        arguments.addAll(request.arguments());
        arguments.add("< .tare/commands");
        BuildTool.SBT.run(request, request.root(), arguments);
        return FileTrees.files(answers, ".module").stream()
                .flatMap(file -> ModuleFile.read(file).stream())
                .toList();
    }
}
