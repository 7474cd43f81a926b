package dev.tare.jmh.internal.fork.score;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.runner.BenchmarkList;
import org.openjdk.jmh.runner.BenchmarkListEntry;
import org.openjdk.jmh.runner.IterationType;
import org.openjdk.jmh.runner.WorkloadParams;
import org.openjdk.jmh.runner.format.OutputFormatFactory;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Holds the search for fixtures against the code that JMH's generator really wrote for this module's benchmarks. */
class GroupMemberTest {
    private static final Path GENERATED = Path.of("target", "generated-test-sources", "test-annotations");

    static Set<BenchmarkListEntry> benchmarks() {
        return BenchmarkList.defaultList()
                .getAll(OutputFormatFactory.createFormatInstance(System.out, VerboseMode.SILENT), List.of());
    }

    @ParameterizedTest
    @MethodSource("benchmarks")
    void findsAFixtureExactlyWhereJmhTimesEachCall(BenchmarkListEntry entry) throws Exception {
        String target = entry.generatedTarget();
        String source = Files.readString(
                GENERATED.resolve(target.substring(0, target.lastIndexOf('.')).replace('.', '/') + ".java"));

        List<GroupMember> members = GroupMember.of(params(entry, entry.getThreadGroups(), 2));

        assertThat(members).hasSameSizeAs(entry.getThreadGroups()).allSatisfy(member -> {
            Matcher loop = Pattern.compile(
                            "void " + (member.name().isEmpty() ? "\\w+" : member.name())
                                    + "_avgt_jmhStub\\(.*?do \\{(.*?)} while\\(!control.isDone\\)",
                            Pattern.DOTALL)
                    .matcher(source);
            assertThat(loop.find()).isTrue();
            assertThat(member.invocationFixture()).isEqualTo(loop.group(1).contains("System.nanoTime()"));
        });
    }

    @Test
    void sharesThreadsOutAsJmhDoes() throws Exception {
        BenchmarkListEntry pair = benchmarks().stream()
                .filter(entry -> entry.getUsername().endsWith("Counting.pair"))
                .findFirst()
                .orElseThrow();

        assertThat(GroupMember.of(params(pair, new int[] {3, 1}, 8)))
                .extracting(GroupMember::name, GroupMember::threads)
                .containsExactly(tuple("free", 6), tuple("timed", 2));
        assertThat(GroupMember.of(params(pair, new int[] {0, 1}, 1)))
                .extracting(GroupMember::name)
                .containsExactly("timed");
    }

    @ParameterizedTest
    @CsvSource({
        "AverageTime,false,8,2,0", "AverageTime,true,1,1,1", "AverageTime,true,8,2,4", "Throughput,true,1,4,0.25",
        "SampleTime,false,8,2,0.5", "SampleTime,true,8,1,1", "SingleShotTime,false,8,2,0.5", "SingleShotTime,true,8,2,4"
    })
    void countsWindowsPerOperation(Mode mode, boolean fixture, int batch, int operations, double windows) {
        assertThat(ClockWindows.perOperation(mode, fixture, batch, operations)).isEqualTo(windows);
    }

    private static BenchmarkParams params(BenchmarkListEntry entry, int[] groups, int threads) {
        IterationParams iterations = new IterationParams(IterationType.MEASUREMENT, 1, TimeValue.NONE, 1);
        return new BenchmarkParams(
                entry.getUsername(),
                entry.generatedTarget(),
                true,
                threads,
                groups,
                entry.getThreadGroupLabels().orElse(List.of()),
                1,
                0,
                iterations,
                iterations,
                Mode.AverageTime,
                new WorkloadParams(),
                TimeUnit.NANOSECONDS,
                1,
                "",
                List.of(),
                "",
                "",
                "",
                "",
                TimeValue.NONE);
    }
}
