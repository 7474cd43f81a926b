package dev.tare.cli.internal.launcher.commands;

import dev.tare.cli.internal.launcher.console.RunShutdown;
import dev.tare.cli.internal.launcher.exec.ExecRun;
import dev.tare.cli.internal.launcher.exec.Program;
import dev.tare.cli.internal.launcher.exec.SandboxSettings;
import dev.tare.cli.internal.launcher.options.OutputOptions;
import dev.tare.cli.internal.launcher.options.SandboxOptions;
import dev.tare.cli.internal.launcher.results.SavedRuns;
import dev.tare.core.internal.model.Report;
import dev.tare.core.internal.system.BadInputException;
import dev.tare.jmh.internal.process.Callgrind;
import dev.tare.reporter.internal.compare.Baseline;
import dev.tare.reporter.internal.files.AtomicFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code tare exec}. */
@Command(
        name = "exec",
        header = "Benchmark a whole program.",
        customSynopsis = {
            "tare exec [OPTIONS] -- COMMAND...",
            "       tare exec --name A --name B [OPTIONS] -- COMMAND... -- COMMAND..."
        },
        description = {
            "",
            "The program runs with no shell, in a temporary folder and with an empty environment. The cost of"
                    + " starting a process is taken off.",
            OutputOptions.FORMATS,
            ""
        },
        footer = "%nExample:%n  tare exec --fixture README.md -- gzip -c README.md")
final class ExecCommand implements Callable<Integer> {
    @Option(
            names = "--name",
            paramLabel = "NAME",
            description = "Names a command. Give one for each, to compare several with the first.")
    List<String> names = new ArrayList<>();

    @Option(names = "--separator", paramLabel = "WORD", description = "What stands between commands (default: --).")
    String separator = "--";

    @Option(names = "--warmup", paramLabel = "N", description = "Runs before the measured ones (default: 3).")
    int warmups = 3;

    @Option(names = "--runs", paramLabel = "N", description = "Measured runs (default: at least 10, and 3 s of them).")
    @Nullable
    Integer runs;

    @Option(names = "--icount", description = "Also count instructions, with Valgrind's Callgrind.")
    boolean icount;

    @Option(names = "--icount-arg", paramLabel = "OPTION", description = "A further option for Callgrind. Repeatable.")
    List<String> callgrindOptions = new ArrayList<>();

    @Option(names = "--icount-keep", paramLabel = "DIR", description = "Keep Callgrind's files below this folder.")
    @Nullable
    Path keep;

    @Mixin
    SandboxOptions sandbox = new SandboxOptions();

    @Mixin
    OutputOptions output = new OutputOptions();

    @Parameters(hidden = true)
    List<String> words = new ArrayList<>();

    @Override
    public Integer call() {
        output.check();
        if (warmups < 0 || (runs != null && runs < 1)) {
            throw new BadInputException("--runs must be at least 1, and --warmup at least 0");
        }
        List<Program> programs = programs();
        SandboxSettings settings = sandbox.settings(programs);
        Callgrind callgrind =
                icount || keep != null || !callgrindOptions.isEmpty() ? new Callgrind(callgrindOptions) : null;
        if (keep != null) {
            AtomicFile.createFolder(keep);
        }
        RunShutdown shutdown = new RunShutdown();
        ExecRun run = new ExecRun(programs, settings, new ExecRun.Plan(warmups, runs, callgrind, keep), shutdown.log());
        return shutdown.run(run::run, () -> run.stop(shutdown.origin()), outcome -> {
            Report report = Baseline.against(
                    output.report(outcome.measurements(), outcome.failures(), List.of()),
                    programs.get(0).name());
            SavedRuns.save(report, shutdown.origin().started());
            return output.conclude(report, output.writes(report));
        });
    }

    /** The words are split only as often as the names call for, so a single command may hold the separator. */
    private List<Program> programs() {
        if (words.stream().anyMatch(word -> word.contains("\uFFFD"))) {
            throw new BadInputException("an argument cannot be read in this locale; set LC_ALL=C.UTF-8");
        }
        List<String> all = names.isEmpty() ? List.of(String.join(" ", words)) : names;
        if (Set.copyOf(all).size() < all.size() || names.contains("")) {
            throw new BadInputException("each --name must be a different word");
        }
        List<Program> programs = new ArrayList<>();
        List<String> rest = words;
        for (String name : all) {
            int end = programs.size() == all.size() - 1 ? rest.size() : rest.indexOf(separator);
            if (end <= 0) {
                throw new BadInputException(
                        all.size() == 1
                                ? "name the program: tare exec -- COMMAND..."
                                : all.size() + " names need as many commands, with " + separator + " between them");
            }
            programs.add(new Program(name, rest.subList(0, end)));
            rest = rest.subList(Math.min(end + 1, rest.size()), rest.size());
        }
        return programs;
    }
}
