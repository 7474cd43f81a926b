package dev.tare.jmh;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Source files, plain classes and projects as targets. */
class TargetsIT {
    private static final String POM = """
            <project><modelVersion>4.0.0</modelVersion><groupId>demo</groupId>
            <artifactId>%s</artifactId><version>1</version>
            <properties><maven.compiler.source>17</maven.compiler.source>
            <maven.compiler.target>17</maven.compiler.target></properties>
            %s</project>""";

    @TempDir
    Path folder;

    private static List<String> checked(Shell.Outcome outcome) throws Exception {
        assertThat(outcome.json().get("benchmarks").findValues("unchecked"))
                .isNotEmpty()
                .allMatch(JsonNode::isNull);
        return outcome.json().get("benchmarks").findValuesAsText("benchmark");
    }

    @Test
    void aSourceFileWithNoPackageRunsWithATimer() throws Exception {
        Project project = new Project(folder).with("Lone.java", """
                public class Lone {
                    @org.openjdk.jmh.annotations.Benchmark
                    public void idle(dev.tare.jmh.Timer timer) { timer.items(2); }
                }""");

        Shell.Outcome outcome =
                project.tare(("run Lone.java --no-check --format json -prof timer:anchor=0" + Shell.QUICK).split(" "));

        assertThat(outcome.result("idle", "thrpt").toString()).contains("item-rate");
        assertThat(project.folder().toFile().list()).containsOnly("Lone.java", ".tare");
    }

    @Test
    void anErrorReadsAsJavacsAndNamesTheUsersFile() throws Exception {
        Shell.Outcome outcome = new Project(folder)
                .with("Broken.java", "class Broken {\n  int x = y;\n}")
                .tare("run", "Broken.java");

        assertThat(outcome.exitCode()).isEqualTo(2);
        assertThat(outcome.err())
                .contains("Broken.java:2: error: cannot find symbol")
                .doesNotContain("\tat ");
    }

    @Test
    @Tag("slow")
    void classesWithNoHarnessGetOneOutsideTheirFolder() throws Exception {
        Project project = new Project(folder)
                .with("Text.java", Project.LIBRARY)
                .with("Sizes.java", Project.benchmark("Sizes", "size"));

        Shell.Outcome outcome = project.tare(
                "check", "out", "--format=json", "--build", "javac -proc:none -cp '" + Shell.TARE + "' -d out *.java");

        assertThat(checked(outcome)).containsExactly("lib.Sizes.size");
        assertThat(project.folder().resolve("out").toFile().list()).containsOnly("lib");
    }

    @Test
    @Tag("slow")
    void mavenBuildsOnlyWhatTheBenchmarksInTestScopeNeed() throws Exception {
        Project project = new Project(folder)
                .with(
                        "pom.xml",
                        POM.formatted(
                                "all",
                                "<packaging>pom</packaging><modules><module>lib</module>"
                                        + "<module>perf</module><module>broken</module></modules>"))
                .with("lib/pom.xml", POM.formatted("lib", ""))
                .with("lib/src/main/java/lib/Text.java", Project.LIBRARY)
                .with("broken/pom.xml", POM.formatted("broken", ""))
                .with("broken/src/main/java/Broken.java", "not Java")
                .with("perf/pom.xml", POM.formatted("perf", """
                        <dependencies><dependency><groupId>demo</groupId><artifactId>lib</artifactId>
                        <version>1</version></dependency>
                        <dependency><groupId>org.openjdk.jmh</groupId><artifactId>jmh-core</artifactId>
                        <version>1.37</version><scope>test</scope></dependency></dependencies>"""))
                .with("perf/src/test/java/lib/Sizes.java", Project.benchmark("Sizes", "size"));

        assertThat(checked(project.tare("check", ".", "--format=json"))).containsExactly("lib.Sizes.size");
        assertThat(project.tare("check", ".", "--module=lib").err()).contains("--module lib has no benchmarks", "perf");
    }

    @Test
    @Tag("slow")
    void gradleBuildsAJmhSourceSet() throws Exception {
        Prerequisites.program("gradle");
        Project project = new Project(folder)
                .with("build.gradle", """
                        apply plugin: 'java'
                        sourceSets { jmh }
                        dependencies { jmhImplementation sourceSets.main.output, files('%s') }
                        """.formatted(Shell.TARE))
                .with("src/main/java/lib/Text.java", Project.LIBRARY)
                .with("src/jmh/java/lib/Sizes.java", Project.benchmark("Sizes", "size"));

        assertThat(checked(project.tare("check", ".", "--format=json"))).containsExactly("lib.Sizes.size");
    }

    @Test
    void aFailedBuildAndAProjectWithNoBenchmarksAreRefused() throws Exception {
        Project project = new Project(folder).with("pom.xml", POM.formatted("empty", ""));

        Shell.Outcome empty = project.tare("run", ".");
        Shell.Outcome failed = project.tare("run", "out", "--build", "echo the last words; exit 3");

        assertThat(List.of(empty.exitCode(), failed.exitCode())).containsOnly(2);
        assertThat(empty.err()).contains("has no benchmarks").hasLineCount(1);
        assertThat(failed.err()).contains("the last words", "build.log");
    }
}
