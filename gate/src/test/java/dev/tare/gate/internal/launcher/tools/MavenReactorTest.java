package dev.tare.gate.internal.launcher.tools;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MavenReactorTest {
    private static final String NEEDS_LIB =
            "<dependencies><dependency><groupId>g</groupId><artifactId>lib</artifactId></dependency></dependencies>";

    @TempDir
    Path top;

    private void pom(String folder, String name, String rest) throws IOException {
        Files.writeString(
                Files.createDirectories(top.resolve(folder)).resolve("pom.xml"),
                "<project><groupId>g</groupId><artifactId>" + name + "</artifactId>" + rest + "</project>");
    }

    private MavenReactor reactorFor(String folder) {
        MavenReactor reactor = new MavenReactor(top);
        reactor.add(reactor.moduleOf(top.resolve(folder)).orElseThrow());
        return reactor;
    }

    @Test
    void aLibraryThatNoPomListsIsBuiltBesideTheBenchmarks() throws IOException {
        pom("", "lib", "");
        pom("bench", "bench", NEEDS_LIB);
        pom("src/test/resources/sample", "lib", "");
        assertThat(reactorFor("bench").roots())
                .extracting(MavenModule::folder)
                .containsExactlyInAnyOrder(top, top.resolve("bench"));
    }

    @Test
    void aProfileThatListsTheModuleIsNamedWithThoseThatWereOnByDefault() throws IOException {
        pom("", "all", """
   <modules><module>lib</module><module>other</module></modules><profiles>
   <profile><id>perf</id><modules><module>bench</module></modules></profile>
   <profile><id>usual</id><activation><activeByDefault>true</activeByDefault></activation></profile>
   <profile><id>release</id></profile></profiles>""");
        pom("lib", "lib", "");
        pom("other", "other", "");
        pom("bench", "bench", NEEDS_LIB);
        MavenReactor reactor = reactorFor("bench");
        assertThat(reactor.profiles()).containsExactly("perf", "usual");
        assertThat(reactor.roots()).extracting(MavenModule::folder).containsExactly(top);
        assertThat(reactor.modules()).extracting(MavenModule::artifactId).containsExactly("bench", "lib");
    }

    @Test
    void whatMavenWritesIsReadThoughItIsNoXml() throws IOException {
        Path file = Files.writeString(top.resolve("effective.xml"), """
        <?xml version='1.0'?><!-- a --><?xml version='1.0'?><projects>
        <project xmlns="x"><modelVersion>4.0.0</modelVersion><properties><a?></a?></properties>
        <artifactId>b&oslash;</artifactId><build><plugins><plugin><configuration><project>p</project>
        </configuration></plugin></plugins></build></project>
        <project><modelVersion>4.0.0</modelVersion><artifactId>c</artifactId></project></projects>""");

        assertThat(MavenModule.readEffective(file))
                .extracting(MavenModule::artifactId)
                .containsExactly("bø", "c");
    }

    @Test
    void aProfileThatAddsTheFolderOfTheBenchmarksIsActivated() throws IOException {
        pom("", "lib", """
        <profiles><profile><id>other</id></profile><profile><id>perf</id><build><plugins><plugin><executions>
        <execution><configuration><sources><source>${basedir}/src/jmh/java</source></sources></configuration>
        </execution></executions></plugin></plugins></build></profile></profiles>""");
        MavenReactor reactor = new MavenReactor(top);

        reactor.addProfileFor(reactor.moduleOf(top).orElseThrow(), top.resolve("src/jmh/java/A.java"));

        assertThat(reactor.profiles()).containsExactly("perf");
    }

    @Test
    void aSiblingThatIsNamedByPropertiesGetsItsOwnVersion(@TempDir Path top) throws IOException {
        Files.writeString(
                top.resolve("pom.xml"),
                "<project><groupId>a</groupId><artifactId>lib</artifactId><version>2</version></project>");
        Path bench =
                Files.writeString(Files.createDirectory(top.resolve("bench")).resolve("pom.xml"), """
 <project><groupId>a</groupId><artifactId>bench</artifactId><properties><name>lib</name></properties>
 <dependencies><dependency><groupId>a</groupId><artifactId>${name}</artifactId>
 <version>${lib.version}</version></dependency></dependencies></project>""");
        MavenReactor reactor = new MavenReactor(top);
        reactor.add(reactor.moduleOf(bench).orElseThrow());
        assertThat(reactor.siblingVersions()).containsExactly("-Dlib.version=2");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"<subprojects><subproject>lib</subproject><subproject>bench</subproject></subprojects>", ""})
    void mavenFourInfersParentsGroupsAndSubprojects(String listed) throws IOException {
        pom("", "all", "<modelVersion>4.1.0</modelVersion><version>3</version><packaging>pom</packaging>" + listed);
        for (String name : List.of("lib", "bench")) {
            Files.writeString(
                    Files.createDirectory(top.resolve(name)).resolve("pom.xml"),
                    "<project><parent/><artifactId>" + name + "</artifactId>"
                            + (name.equals("lib") ? "" : NEEDS_LIB.replace("<groupId>g</groupId>", "")) + "</project>");
        }
        MavenReactor reactor = reactorFor("bench");

        assertThat(reactor.roots()).extracting(MavenModule::folder).containsExactly(top);
        assertThat(reactor.modules())
                .extracting(module -> module.groupId() + module.artifactId() + module.version())
                .containsExactly("gbench3", "glib3");
    }
}
