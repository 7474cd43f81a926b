package dev.tare.cli.internal.host.check;

import dev.tare.core.internal.model.Finding;
import dev.tare.core.internal.text.Numbers;
import java.util.Map;
import java.util.Optional;

/** The calls keep writing to standard output or standard error. */
final class WritesOutput {

    private WritesOutput() {}

    static Optional<Finding> in(CheckedCalls calls) {
        long all = calls.report().counts().calls();
        return Optional.ofNullable(calls.report().printed())
                .filter(printed -> printed.calls() >= Math.max(2, all / 200) && printed.lastCall() > all / 2)
                .map(printed -> calls.code()
                        .atOwnFrame(
                                printed.stack(),
                                Finding.of(
                                        "writes-output",
                                        ("%s of %s calls wrote to the console, %s bytes in all, so the score holds"
                                                        + " the cost of that.")
                                                .formatted(
                                                        Numbers.grouped(printed.calls()),
                                                        Numbers.grouped(all),
                                                        Numbers.grouped(printed.bytes())),
                                        "Remove the printing, or turn the logger's level down in the set-up.",
                                        Map.of(
                                                "writing",
                                                (double) printed.calls(),
                                                "calls",
                                                (double) all,
                                                "bytes",
                                                (double) printed.bytes()))));
    }
}
