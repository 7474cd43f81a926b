package dev.tare.gate.internal.launcher.tools;

import dev.tare.core.internal.system.FileTrees;
import dev.tare.gate.internal.launcher.BenchmarkModule;
import dev.tare.reporter.internal.files.AtomicFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Asks Gradle, through an init script. */
final class GradleBuild {
    private GradleBuild() {}

    static List<BenchmarkModule> build(BuildRequest request) {
        Path answers = request.answers();
        Path script = answers.resolve("tare.gradle");
        AtomicFile.write(script, out -> out.write(BuildRequest.script("tare.gradle")));
        // A daemon would go on compiling and collecting beside the measurement.
        List<String> arguments = new ArrayList<>(List.of(
                "--no-daemon",
                "--console=plain",
                "-Dorg.gradle.configuration-cache=false",
                "-Dorg.gradle.unsafe.configuration-cache=false",
                "-Dorg.gradle.isolated-projects=false",
                "-Dorg.gradle.unsafe.isolated-projects=false",
                "-Dorg.gradle.configureondemand=false",
                "-Pkotlin.compiler.execution.strategy=in-process",
                "--init-script",
                script.toString(),
                "-PtareAnswers=" + answers));
        enclosingBuild(request).ifPresent(library -> arguments.addAll(List.of("--include-build", library.toString())));
        arguments.addAll(request.arguments());
        arguments.add("tareClasspath");
        BuildTool.GRADLE.run(request, request.root(), arguments);
        return FileTrees.files(answers, ".module").stream()
                .flatMap(file -> ModuleFile.read(file).stream())
                .toList();
    }

    /** A build of its own that takes the library from the local repository gets it from the build around it. */
    private static Optional<Path> enclosingBuild(BuildRequest request) {
        boolean takesInstalled = FileTrees.files(request.root(), "").stream()
                .filter(file -> file.toString().matches(".*\\.gradle(\\.kts)?") && !file.startsWith(request.work()))
                .anyMatch(file -> BuildLog.text(file).contains("mavenLocal"));
        return BuildTool.upwards(request.root(), request.top())
                .skip(1)
                .filter(folder -> takesInstalled && BuildTool.of(folder).equals(Optional.of(BuildTool.GRADLE)))
                .findFirst()
                .map(folder -> BuildTool.GRADLE.root(folder, request.top()));
    }
}
