package dev.tare.jmh;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Real Maven, Gradle and sbt builds of two commits. They are slow, so only {@code .ci/run} asks for their tag. */
@Tag("slow")
class BuildToolsIT {
    private static final String LIBRARY = "package lib; public class Text { public static Object kept; public static"
            + " int size(String text) { kept = new byte[100]; return text.length(); } }";
    private static final String POM = """
 <project><modelVersion>4.0.0</modelVersion><groupId>demo</groupId><artifactId>%s</artifactId>
 <version>1</version><properties><maven.compiler.source>17</maven.compiler.source>
 <maven.compiler.target>17</maven.compiler.target></properties>%s</project>""";

    @TempDir
    Path folder;

    /** The second commit makes the library allocate ten times as much, which no noise can hide. */
    private void assertRegresses(Project project, String library) throws Exception {
        project.git("init --quiet");
        for (String size : List.of("100", "1000")) {
            project.with(library, LIBRARY.replace("100", size)).git("add --all");
            project.git("commit --quiet --message=Commit");
        }
        Shell.Outcome outcome =
                project.tare("ab --git HEAD^ --metric allocated --format json -wi 1 -w 50ms -i 2 -r 50ms".split(" "));
        assertThat(outcome.json().requiredAt("/comparisons/0/verdict").asText())
                .as(outcome.err())
                .isEqualTo("regressed");
        assertThat(outcome.json().requiredAt("/comparisons/0/reaches/0").asText())
                .isEqualTo("lib.Text.size");
    }

    @Test
    void mavenWithBenchmarksInAProjectOfTheirOwn() throws Exception {
        String dependency =
                "<dependency><groupId>%s</groupId><artifactId>%s</artifactId><version>%s</version></dependency>";
        assertRegresses(
                new Project(folder)
                        .with("pom.xml", POM.formatted("lib", ""))
                        .with(
                                "bench/pom.xml",
                                POM.formatted(
                                        "bench",
                                        "<dependencies>" + dependency.formatted("demo", "lib", "1")
                                                + dependency.formatted("org.openjdk.jmh", "jmh-core", "1.37")
                                                + "</dependencies>"))
                        .with("bench/src/main/java/lib/Sizes.java", Project.benchmark("Sizes", "size")),
                "src/main/java/lib/Text.java");
    }

    @Test
    void gradleWithABenchmarkInKotlin() throws Exception {
        Prerequisites.program("gradle");
        assertRegresses(
                new Project(folder)
                        .with("settings.gradle.kts", "rootProject.name = \"lib\"")
                        .with("build.gradle.kts", """
 plugins { kotlin("jvm") version "2.2.20"; id("me.champeau.jmh") version "0.7.3" }
 repositories { mavenCentral() }
 java { targetCompatibility = JavaVersion.VERSION_17; sourceCompatibility = targetCompatibility }
 kotlin { compilerOptions.jvmTarget = org.jetbrains.kotlin.gradle.dsl.JvmTarget.JVM_17 }
 """)
                        .with("src/jmh/kotlin/lib/Sizes.kt", """
 package lib
 open class Sizes { @org.openjdk.jmh.annotations.Benchmark fun size() = Text.size("text") }
 """),
                "src/main/java/lib/Text.java");
    }

    @Test
    void sbtWithABenchmarkInScala() throws Exception {
        Prerequisites.program("sbt");
        assertRegresses(
                new Project(folder)
                        .with("project/plugins.sbt", "addSbtPlugin(\"pl.project13.scala\" % \"sbt-jmh\" % \"0.4.7\")")
                        .with("build.sbt", "enablePlugins(JmhPlugin)")
                        .with("src/main/scala/lib/Sizes.scala", """
 package lib
 class Sizes { @org.openjdk.jmh.annotations.Benchmark def size(): Int = Text.size("text") }
 """),
                "src/main/java/lib/Text.java");
    }
}
