package dev.tare.jmh;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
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

    /**
     * These packages are shared with the class loader that holds the user's JMH, and so must not link against Tare's.
     */
    @Test
    void theLauncherKnowsNoJmh() {
        noClasses()
                .that()
                .resideInAnyPackage("..internal.launch", "..internal.terminal")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.openjdk.jmh..")
                .check(TARE);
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
}
