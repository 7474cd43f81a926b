package dev.tare.jmh.internal.host;

import dev.tare.jmh.internal.exchange.ClassNames;
import dev.tare.jmh.internal.exchange.ProbeAnswer;
import dev.tare.jmh.internal.exchange.task.CheckTask;
import dev.tare.jmh.internal.exchange.task.ProbeFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Has probes call benchmarks: one JVM for all that share its flags, and a new one after a crash. */
public final class CheckProbes {
    private static final List<String> FLAGS = List.of(
            "-XX:+IgnoreUnrecognizedVMOptions",
            "-XX:+UnlockDiagnosticVMOptions",
            // The first tier alone has few intrinsics, so a method runs the same blocks before and after it is
            // compiled.
            "-XX:TieredStopAtLevel=1",
            "-XX:-UseVectorizedMismatchIntrinsic",
            "-XX:-UseCRC32CIntrinsics",
            "-XX:-OmitStackTraceInFastThrow",
            // The JDK would otherwise generate faster code for a handle or for reflection after some calls.
            "-Dsun.reflect.noInflation=true",
            "-Djava.lang.invoke.MethodHandle.CUSTOMIZE_THRESHOLD=-1",
            // Counters make methods larger, and the interpreter slow.
            "-XX:C1MaxInlineSize=70",
            "-XX:C1InlineStackLimit=20",
            "-XX:-DontCompileHugeMethods",
            "-XX:Tier3BackEdgeThreshold=4000",
            "-XX:ReservedCodeCacheSize=240m");

    private static final Duration START_UP = Duration.ofSeconds(30);

    private final ProbeAnswer.Question question;
    private final String classPath;
    private final Duration limit;
    private final long deadline;

    /** Takes the time for one benchmark and for all. */
    public CheckProbes(ProbeAnswer.Question question, String classPath, Duration limit, Duration budget) {
        this.question = question;
        this.classPath = classPath;
        this.limit = limit;
        this.deadline = System.nanoTime() + budget.toNanos();
    }

    /** An answer for each case, in order. */
    public List<ProbeAnswer> ask(List<String> jvm, List<CheckTask.Case> cases) {
        try {
            return call(jvm, cases);
        } catch (IOException | InterruptedException e) {
            return Collections.nCopies(cases.size(), ProbeAnswer.failed("the probe failed: " + e.getMessage()));
        }
    }

    private List<ProbeAnswer> call(List<String> jvm, List<CheckTask.Case> cases)
            throws IOException, InterruptedException {
        List<ProbeAnswer> answers = new ArrayList<>();
        try (AgentJvm probes = new AgentJvm(
                ClassNames.WORK_COUNTER,
                ClassNames.THREAD_COUNTER,
                ClassNames.METHOD_COUNTER,
                ClassNames.ENTROPY,
                ClassNames.OPENED_FILES)) {
            String folder = probes.folder("answers").toString();
            while (answers.size() < cases.size() && System.nanoTime() < deadline) {
                CheckTask task = new CheckTask(
                        question, cases, answers.size(), folder, limit, Duration.ofNanos(deadline - System.nanoTime()));
                String problem = ProbeAnswer.NO_TIME;
                try {
                    probes.run(
                            task,
                            jvm,
                            question == ProbeAnswer.Question.RESULTS ? List.of() : FLAGS,
                            classPath,
                            task.budget().plus(limit).plus(START_UP));
                } catch (IOException e) {
                    problem = String.valueOf(e.getMessage());
                }
                while (answers.size() < cases.size() && Files.exists(task.file(answers.size()))) {
                    answers.add((ProbeAnswer) ProbeFiles.read(task.file(answers.size())));
                }
                if (answers.size() < cases.size() && Files.exists(task.started(answers.size()))) {
                    answers.add(ProbeAnswer.failed(problem));
                } else if (answers.size() == task.first()) {
                    answers.addAll(Collections.nCopies(cases.size() - answers.size(), ProbeAnswer.failed(problem)));
                }
            }
        }
        answers.addAll(Collections.nCopies(cases.size() - answers.size(), ProbeAnswer.failed(ProbeAnswer.NO_TIME)));
        return answers;
    }
}
