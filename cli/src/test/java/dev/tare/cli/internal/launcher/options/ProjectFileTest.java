package dev.tare.cli.internal.launcher.options;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tare.core.internal.system.BadInputException;
import dev.tare.reporter.internal.compare.Policy;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProjectFileTest {
    @TempDir
    Path folder;

    private ProjectFile read(String text) throws IOException {
        Files.writeString(folder.resolve("tare.toml"), text);
        return ProjectFile.in(folder);
    }

    @Test
    void readsEverySettingAsAWindowsEditorSavesIt() throws IOException {
        ProjectFile file =
                read("\uFEFFthreshold = '5%'\r\nbudget = '5m'\r\nfail-on = ['time', 'work']\r\nrule-out = '20%'\r\n"
                        + "[[benchmark]]\r\nmatch = 'a'\r\nthreshold = '15%'\r\n"
                        + "params = { size = [10, '20'], kind = 'x' }\r\n");

        assertThat(List.<Object>of(file.threshold(), file.budget(), file.ruleOut(), file.failOn()))
                .containsExactly(0.05, Duration.ofMinutes(5), 0.2, Set.of(Policy.Aspect.TIME, Policy.Aspect.WORK));
        assertThat(file.rules().get(0).params()).isEqualTo(Map.of("size", List.of("10", "20"), "kind", List.of("x")));
        assertThat(file.rulesBeside(true, List.of("-p", "size=1")).get(0))
                .matches(rule ->
                        rule.threshold() == null && rule.params().keySet().equals(Set.of("kind")));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        budget = '1m';threshold = 5%                                | 2 | not TOML
        ;treshold = '5%'                                            | 2 | use threshold
        budget = 'soon'                                             | 1 | such as
        fail-on = ['speed']                                         | 1 | time, allocation or work
        [benchmark];match = 'a'                                     | 1 | two brackets
        [[benchmark]];match = 'a';[[benchmark]];skip = true         | 3 | needs a line
        [[benchmark]];match = '('                                   | 2 | no regular expression
        [[benchmark]];match = 'a';[[benchmark]];match='b';skip='no' | 5 | true or false
        [[benchmark]];match = 'a';params = { size = [] }            | 3 | at least one
        [[benchmark]];match = 'a';budget = '1m'                     | 3 | no setting
        """)
    void aMistakeGetsItsLineAndARemedy(String text, int line, String remedy) {
        assertThatThrownBy(() -> read(text.replace(';', '\n')))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("tare.toml, line " + line + ":", remedy);
    }
}
