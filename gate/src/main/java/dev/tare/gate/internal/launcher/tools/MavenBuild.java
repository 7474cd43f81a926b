package dev.tare.gate.internal.launcher.tools;

import static java.util.Objects.requireNonNull;

import dev.tare.core.internal.system.BadInputException;
import dev.tare.gate.internal.launcher.BenchmarkModule;
import dev.tare.gate.internal.launcher.WorkFolder;
import dev.tare.reporter.internal.files.AtomicFile;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.maven.model.Build;
import org.apache.maven.model.Dependency;

/** Asks Maven, through its dependency and help plugins. */
final class MavenBuild {
    /**
     * Checks of the sources, which change no class and which Tare's own folder or a shared benchmark could
     * fail.
     */
    private static final List<String> SKIPPED = Stream.of(
                    "rat.skip",
                    "checkstyle.skip",
                    "spotless.check.skip",
                    "license.skip",
                    "maven.javadoc.skip",
                    "jacoco.skip",
                    // The parent POM airbase has switches of its own, which override those of the plugins.
                    "air.check.skip-checkstyle",
                    "air.check.skip-license",
                    "air.check.skip-extended")
            .map(property -> "-D" + property + "=true")
            .toList();

    /** Where each module gets its class path, from its own folder. Maven 4 fills in no properties in an option. */
    private static final String CLASS_PATH = "target/tare.classpath";

    private static final Pattern RUNTIME = Pattern.compile("Java version: .*, runtime: (.*)");

    private final BuildRequest request;
    private final MavenReactor reactor;
    private final Path answers;

    /** The modules that were asked for, with the sources of their benchmarks. */
    private final Map<MavenModule, List<Path>> wanted = new LinkedHashMap<>();

    private MavenBuild(BuildRequest request) {
        this.request = request;
        this.reactor = new MavenReactor(request.top());
        this.answers = request.answers();
        for (Path source : request.sources()) {
            MavenModule module = moduleOf(source);
            wanted.computeIfAbsent(module, first -> new ArrayList<>()).add(source);
            reactor.addProfileFor(module, source);
        }
        if (wanted.isEmpty()) {
            reactor.withListed(moduleOf(request.root())).forEach(module -> wanted.put(module, List.of()));
        }
        wanted.keySet().forEach(reactor::add);
    }

    static List<BenchmarkModule> build(BuildRequest request) {
        MavenBuild build = new MavenBuild(request);
        String log = build.run();
        List<MavenModule> effective = MavenModule.readEffective(build.answers.resolve("effective.xml"));
        return build.wanted.keySet().stream()
                .map(module -> build.describe(module, effective, log))
                .toList();
    }

    private MavenModule moduleOf(Path file) {
        return reactor.moduleOf(file)
                .orElseThrow(() -> new BadInputException(request.what() + " has no readable pom.xml above " + file));
    }

    private String run() {
        Path folder = reactor.roots().stream()
                .map(MavenModule::folder)
                .min(Comparator.comparingInt(Path::getNameCount))
                .orElseThrow();
        Path pom = reactor.roots().size() == 1 ? reactor.roots().get(0).file() : aggregator(folder);
        List<String> arguments = new ArrayList<>(List.of("--batch-mode", "--show-version", "--file", pom.toString()));
        arguments.addAll(List.of(
                "--also-make",
                "--projects",
                reactor.modules().stream()
                        .map(module -> "./" + requireNonNull(pom.getParent()).relativize(module.folder()))
                        .collect(Collectors.joining(","))));
        reactor.profiles().forEach(profile -> arguments.add("-P" + profile));
        arguments.addAll(SKIPPED);
        arguments.addAll(reactor.siblingVersions());
        arguments.addAll(List.of(
                "-DskipTests",
                "-Dmdep.outputFile=" + CLASS_PATH,
                "-Dmdep.regenerateFile=true",
                "-DincludeScope=test",
                "-Doutput=" + answers.resolve("effective.xml"),
                phase()));
        arguments.addAll(request.arguments());
        arguments.addAll(List.of(
                "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:build-classpath",
                "org.apache.maven.plugins:maven-help-plugin:3.5.1:effective-pom"));
        return BuildTool.MAVEN.run(request, folder, arguments);
    }

    /** The earliest phase after which the modules can use each other. Some artifacts exist only once packaged. */
    private String phase() {
        List<Dependency> links = reactor.siblingDependencies();
        if (links.stream()
                        .anyMatch(link -> link.getClassifier() != null
                                && !link.getClassifier().matches("|tests"))
                || reactor.modules().stream()
                        .filter(module -> links.stream().anyMatch(module::is))
                        .flatMap(module -> Stream.ofNullable(module.model().getBuild()))
                        .flatMap(build -> build.getPlugins().stream())
                        .anyMatch(plugin -> "maven-shade-plugin".equals(plugin.getArtifactId()))) {
            return "package";
        }
        boolean tests = wanted.keySet().stream().anyMatch(this::hasTestBenchmarks)
                || links.stream()
                        .anyMatch(link -> link.getType().equals("test-jar") || "tests".equals(link.getClassifier()));
        return tests ? "process-test-classes" : "process-classes";
    }

    private boolean hasTestBenchmarks(MavenModule module) {
        return requireNonNull(wanted.get(module)).stream()
                .anyMatch(source -> !source.startsWith(module.folder().resolve("src/main")));
    }

    /** A POM that lists builds which do not know of each other. It lies below the first, whose .mvn then applies. */
    private Path aggregator(Path folder) {
        Path pom = WorkFolder.in(folder).resolve("pom.xml");
        AtomicFile.write(pom, out -> {
            out.write("<project><modelVersion>4.0.0</modelVersion><groupId>dev.tare</groupId><artifactId>reactor"
                    + "</artifactId><version>1</version><packaging>pom</packaging><modules>");
            for (MavenModule root : reactor.roots()) {
                out.write(
                        "<module><![CDATA[" + Path.of("..").resolve(folder.relativize(root.folder())) + "]]></module>");
            }
            out.write("</modules></project>\n");
        });
        return pom;
    }

    private BenchmarkModule describe(MavenModule module, List<MavenModule> effective, String log) {
        MavenModule own = effective.stream()
                .filter(built -> module.is(built.groupId(), built.artifactId()))
                .findFirst()
                .orElseThrow(() -> new BadInputException("Maven did not build " + module.file()));
        List<String> lines = new ArrayList<>(List.of("module " + module.folder()));
        requireNonNull(wanted.get(module)).forEach(source -> lines.add("source " + source));
        List<String> outputs = hasTestBenchmarks(module)
                ? List.of(classes(own, true), classes(own, false))
                : List.of(classes(own, false));
        outputs.forEach(output -> lines.addAll(List.of("output " + output, "path " + output)));
        for (String entry : dependencies(own)) {
            Optional<MavenModule> sibling = effective.stream()
                    .filter(other -> !other.equals(own) && isInRepository(entry, other))
                    .findFirst();
            lines.add("path "
                    + sibling.map(other -> classes(other, entry.endsWith("-tests.jar")))
                            .orElse(entry));
            sibling.ifPresent(other -> {
                dependencies(other).forEach(needed -> lines.add("path " + needed));
                lines.add("note The benchmarks ask for " + Path.of(entry).getFileName()
                        + ", and run against the project's own " + other.artifactId() + " in its place.");
            });
        }
        Pattern.compile("@ " + Pattern.quote(own.artifactId())
                        + " ---\\n.*Toolchain in maven-compiler-plugin: JDK\\[(.*)]")
                .matcher(log)
                .results()
                .forEach(found -> lines.add("toolchain " + found.group(1)));
        RUNTIME.matcher(log).results().forEach(found -> lines.add("runtime " + found.group(1)));
        return ModuleFile.module(lines);
    }

    private List<String> dependencies(MavenModule effective) {
        Path file = Stream.concat(reactor.modules().stream(), reactor.all().stream())
                .filter(module -> module.is(effective.groupId(), effective.artifactId()))
                .map(module -> module.folder().resolve(CLASS_PATH))
                .filter(Files::exists)
                .findFirst()
                .orElseThrow(() -> new BadInputException("Maven gave no class path for " + effective.artifactId()));
        return List.of(BuildLog.text(file).strip().split(File.pathSeparator, -1));
    }

    private static String classes(MavenModule effective, boolean tests) {
        Build build = effective.model().getBuild();
        return tests ? build.getTestOutputDirectory() : build.getOutputDirectory();
    }

    /** Whether an entry is a module's jar in the local repository, as it is when another version was asked for. */
    private static boolean isInRepository(String entry, MavenModule module) {
        String name = Pattern.quote(module.artifactId());
        return entry.replace('\\', '/')
                .matches(".*/" + Pattern.quote(module.groupId().replace('.', '/')) + "/" + name + "/([^/]+)/" + name
                        + "-\\1(-tests)?\\.jar");
    }
}
