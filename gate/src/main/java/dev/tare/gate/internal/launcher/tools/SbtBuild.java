package dev.tare.gate.internal.launcher.tools;

import dev.tare.core.internal.system.FileTrees;
import dev.tare.gate.internal.launcher.BenchmarkModule;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Asks sbt, through a command that is set for one session. */
final class SbtBuild {
    private SbtBuild() {}

    static List<BenchmarkModule> build(BuildRequest request) {
        Path answers = request.answers();
        String command = BuildRequest.script("tare.sbt")
                .lines()
                .map(String::strip)
                .filter(line -> !line.startsWith("//"))
                .collect(Collectors.joining(" "))
                .replace("ANSWERS", answers.toUri().toASCIIString());
        // A server would outlive the build, and go on compiling and collecting beside the measurement.
        List<String> arguments = new ArrayList<>(List.of(
                "-batch",
                "-Dsbt.client=false",
                "-Dsbt.server.autostart=false",
                "-Dsbt.supershell=false",
                "-Dsbt.color=false"));
        arguments.addAll(request.arguments());
        arguments.addAll(List.of("set " + command, "tareClasspath"));
        BuildTool.SBT.run(request, request.root(), arguments);
        return FileTrees.files(answers, ".module").stream()
                .flatMap(file -> ModuleFile.read(file).stream())
                .toList();
    }
}
