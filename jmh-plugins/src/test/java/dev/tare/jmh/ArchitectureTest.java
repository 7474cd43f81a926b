package dev.tare.jmh;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.tare.jmh.internal.exchange.ClassNames;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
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

    @Test
    void eachModuleUsesOnlyWhatLiesBelowIt() {
        classes()
                .that()
                .resideInAPackage("dev.tare.core..")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(
                        "dev.tare.core..",
                        "java..",
                        "org.jspecify..",
                        "org.apache.commons.math3..",
                        "org.HdrHistogram..")
                .check(TARE);
        noClasses()
                .that()
                .resideInAPackage("dev.tare.reporter..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("dev.tare.jmh..", "org.openjdk.jmh..", "picocli..")
                .check(TARE);
    }

    private static void assertUsesOnly(String place, String... allowed) {
        String[] everywhere = {
            place, "java..", "com.sun.management..", "org.jspecify..", "dev.tare.core..", "..internal.exchange"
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
    void eachProcessUsesOnlyWhatItMay() {
        assertUsesOnly(
                "..internal.launcher..",
                "dev.tare.reporter..",
                "picocli..",
                "javax.tools..",
                "javax.xml..",
                "org.w3c.dom..",
                "org.xml.sax..",
                "org.objectweb.asm..");
        assertUsesOnly(
                "..internal.host..",
                "javax.tools..",
                "dev.tare.reporter..",
                "org.openjdk.jmh..",
                "org.objectweb.asm..",
                "..exchange.task",
                "dev.tare.jmh.profile");
        assertUsesOnly("..internal.fork..", "org.openjdk.jmh..", "..exchange.task");
        assertUsesOnly(
                "..internal.probe..",
                "one.profiler..",
                "org.openjdk.jmh..",
                "org.objectweb.asm..",
                "..exchange.task",
                "..fork.timer");
        // Class loaders with different versions of JMH share this package.
        assertUsesOnly("..internal.exchange", "dev.tare.reporter..");
        assertUsesOnly("..exchange.task", "org.openjdk.jmh..");
        classes()
                .that()
                .resideInAPackage("dev.tare.jmh.internal..")
                .should()
                .resideInAnyPackage("..launcher..", "..host..", "..fork..", "..probe..", "..exchange..")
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
    }

    /** The labels are constants, which leave no trace in the bytecode of their users. */
    @Test
    void onlyTheWirePackageKnowsTheLabels() {
        try (Stream<Path> files = Stream.of("core", "reporter", "jmh-plugins")
                .flatMap(module -> walk(Path.of("..", module, "src", "main")))) {
            assertThat(files.filter(file -> file.toString().matches(".*\\.java")
                            && !file.getParent().endsWith("wire")))
                    .isNotEmpty()
                    .allSatisfy(file -> assertThat(file).content().doesNotContain("wire.Labels"));
        }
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

    private static Stream<Path> walk(Path folder) {
        try {
            return Files.walk(folder);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
