package dev.tare.jmh;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaCall.Predicates.target;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.assignableTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.name;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.nameMatching;
import static com.tngtech.archunit.core.domain.properties.HasOwner.Predicates.With.owner;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.tare.core.internal.system.FileTrees;
import dev.tare.gate.internal.exchange.ImplementedBy;
import dev.tare.gate.internal.exchange.JmhInvocation;
import dev.tare.gate.internal.launcher.HostLoader;
import dev.tare.jmh.internal.exchange.ClassNames;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses TARE = new ClassFileImporter()
            .withImportOption(location -> !location.contains("test-classes"))
            .importPackages("dev.tare");

    @Test
    void packagesHaveNoCycles() {
        slices().matching("dev.tare.(**)").should().beFreeOfCycles().check(TARE);
    }

    private static void assertModuleUsesOnly(String module, String... allowed) {
        classes()
                .that(resideInAPackage(module).and(not(name("dev.tare.jmh.Main"))))
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(Stream.concat(
                                Stream.of(module, "java..", "org.jspecify..", "dev.tare.core.."), Stream.of(allowed))
                        .toArray(String[]::new))
                .check(TARE);
    }

    @Test
    void eachModuleUsesOnlyThoseBeforeItAndItsOwnLibraries() {
        assertModuleUsesOnly("dev.tare.core..", "org.apache.commons.math3..", "org.HdrHistogram..");
        assertModuleUsesOnly("dev.tare.reporter..", "org.apache.commons.math3..", "com.fasterxml.jackson..");
        assertModuleUsesOnly(
                "dev.tare.jmh..",
                "dev.tare.reporter..",
                "org.openjdk.jmh..",
                "org.objectweb.asm..",
                "com.sun.management..");
        noClasses()
                .that()
                .resideInAPackage("dev.tare.gate..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("dev.tare.cli..", "picocli..")
                .check(TARE);
    }

    @Test
    void eachPackageLiesInTheFolderOfItsModule() {
        Map.of("core", "core", "reporter", "reporter", "jmh-plugins", "jmh", "gate", "gate", "cli", "cli")
                .forEach((folder, name) -> assertThat(sources(folder))
                        .isNotEmpty()
                        .filteredOn(file -> !file.endsWith(Path.of("dev/tare/jmh/Main.java")))
                        .allMatch(file -> file.startsWith(Path.of("..", folder, "src/main/java/dev/tare", name))));
    }

    @Test
    void coreAndTheReporterHandleNoProcesses() {
        noClasses()
                .that()
                .resideInAnyPackage("dev.tare.core..", "dev.tare.reporter..")
                .should()
                .dependOnClassesThat()
                .belongToAnyOf(Process.class, ProcessBuilder.class)
                .check(TARE);
    }

    /** {@code tare-profilers} holds no other part of jackson-databind. */
    @Test
    void theReporterUsesOnlyJacksonsTreeModel() {
        noClasses()
                .that()
                .resideInAPackage("dev.tare.reporter..")
                .should()
                .dependOnClassesThat(resideInAPackage("com.fasterxml.jackson.databind..")
                        .and(not(resideInAPackage("..databind.node")))
                        .and(not(nameMatching(".*\\.(JsonNode|RawValue)"))))
                .orShould()
                .dependOnClassesThat()
                .haveSimpleName("CsvMapper")
                .orShould()
                .callMethodWhere(
                        target(nameMatching("to(Pretty)?String")).and(target(owner(assignableTo(JsonNode.class)))))
                .check(TARE);
    }

    private static void assertUsesOnly(String place, String... allowed) {
        String[] everywhere = {
            place,
            "java..",
            "com.sun.management..",
            "org.jspecify..",
            "dev.tare.core..",
            "..internal.exchange",
            "..internal.pacing",
            "..internal.process"
        };
        classes()
                .that()
                .resideInAPackage(place)
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(
                        Stream.concat(Stream.of(everywhere), Stream.of(allowed)).toArray(String[]::new))
                .check(TARE);
    }

    @Test
    void eachPlaceUsesOnlyWhatItMay() {
        assertUsesOnly(
                "..internal.launcher..",
                "dev.tare.reporter..",
                "..internal.bytecode",
                "picocli..",
                "javax.tools..",
                "org.apache.commons.math3..",
                "org.apache.maven.model..",
                "org.codehaus.plexus..",
                "com.fasterxml.jackson..",
                "org.objectweb.asm..");
        assertUsesOnly(
                "..internal.host..",
                "dev.tare.reporter..",
                "..internal.bytecode",
                "org.openjdk.jmh..",
                "org.objectweb.asm..",
                "..exchange.*",
                "dev.tare.jmh.profile",
                "dev.tare.gate.internal.fork");
        assertUsesOnly("..internal.fork..", "org.openjdk.jmh..", "..exchange.*");
        assertUsesOnly(
                "..internal.probe..",
                "one.profiler..",
                "org.openjdk.jmh..",
                "org.objectweb.asm..",
                "..exchange.*",
                "..internal.fork",
                "..fork.timer");
        // Class loaders with different versions of JMH share these packages.
        assertUsesOnly("..internal.exchange", "dev.tare.reporter..");
        assertUsesOnly("..internal.pacing", "org.apache.commons.math3..");
        assertUsesOnly("..internal.process");
        assertUsesOnly("..internal.bytecode", "org.objectweb.asm..");
        assertUsesOnly("..exchange.*", "org.openjdk.jmh..");
        classes()
                .that()
                .resideInAnyPackage("dev.tare.jmh.internal..", "dev.tare.gate..", "dev.tare.cli..")
                .should()
                .resideInAnyPackage(
                        "..launcher..",
                        "..host..",
                        "..fork..",
                        "..probe..",
                        "..exchange..",
                        "..pacing",
                        "..process",
                        "..bytecode")
                .check(TARE);
    }

    @Test
    void noTwoClassesHaveOneName() {
        assertThat(TARE.stream()
                        .filter(JavaClass::isTopLevelClass)
                        .map(JavaClass::getSimpleName)
                        .filter(name -> !name.equals("package-info") && !name.contains("_jmh")))
                .doesNotHaveDuplicates();
    }

    @Test
    void everyClassThatIsReferredToByNameExists() throws ReflectiveOperationException {
        for (java.lang.reflect.Field name : ClassNames.class.getFields()) {
            assertThat(TARE.contain((String) name.get(null))).as(name.getName()).isTrue();
        }
        assertThat(TARE.contain(HostLoader.GENERATOR)).isTrue();
        assertThat(TARE.stream().filter(type -> type.isAnnotatedWith(ImplementedBy.class)))
                .isNotEmpty()
                .allSatisfy(job -> assertThat(Class.forName(job.getAnnotationOfType(ImplementedBy.class)
                                        .value())
                                .getConstructor(JmhInvocation.class)
                                .getDeclaringClass())
                        .isAssignableTo(job.reflect()));
    }

    /** It reads sources, because a constant leaves no trace of its class in the bytecode of its users. */
    @Test
    void onlyTheWirePackageKnowsTheLabels() throws IOException {
        List<Path> all = Stream.of("core", "reporter", "jmh-plugins", "gate", "cli")
                .flatMap(module -> sources(module).stream())
                .toList();
        Set<String> families = new TreeSet<>();
        for (Path file : all) {
            if (file.getParent().endsWith("wire")) {
                Pattern.compile("\"tare\\.([a-z]+)")
                        .matcher(Files.readString(file))
                        .results()
                        .forEach(label -> families.add(label.group(1)));
            }
        }
        Pattern label = Pattern.compile("wire\\.Labels|\"tare\\\\*\\.(\"|(" + String.join("|", families) + ")\\b)");

        assertThat(List.of(
                        "new TextResult(text, \"tare.sharing\")",
                        "label.startsWith(\"tare.\")",
                        "\"tare.clock.\" + name",
                        "import dev.tare.core.internal.wire.Labels;"))
                .allMatch(label.asPredicate());
        assertThat(all)
                .filteredOn(file -> !file.getParent().endsWith("wire"))
                .isNotEmpty()
                .allSatisfy(file -> assertThat(file).content().doesNotContainPattern(label));
    }

    /** A class on this list has been released. Add to it with care, and never take from it. */
    @Test
    void thePublicClassesAreTheChosenOnes() {
        assertThat(TARE.stream()
                        .filter(type -> type.getModifiers().contains(JavaModifier.PUBLIC)
                                && !type.getName().contains(".internal."))
                        .map(JavaClass::getSimpleName))
                .containsExactlyInAnyOrder(
                        "Main",
                        "Timer",
                        "Inputs",
                        "Results",
                        "ResultRow",
                        "ResultFinding",
                        "Quantity",
                        "TareProfiler",
                        "WorkProfiler",
                        "ClockProfiler",
                        "TimerProfiler",
                        "SharingProfiler",
                        "InstructionProfiler",
                        "CodSpeedProfiler",
                        "Clock",
                        "ClockCost",
                        "CoarseClock",
                        "CounterClock",
                        "EpochClock",
                        "Histogram",
                        "Bin",
                        "Laps",
                        "LatencyRecorder",
                        "Stopwatch");
    }

    private static List<Path> sources(String module) {
        return FileTrees.files(Path.of("..", module, "src", "main", "java"), ".java");
    }
}
