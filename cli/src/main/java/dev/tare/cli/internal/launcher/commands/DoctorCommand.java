package dev.tare.cli.internal.launcher.commands;

import dev.tare.cli.internal.launcher.console.ExitCode;
import dev.tare.cli.internal.launcher.doctor.Diagnosis;
import dev.tare.cli.internal.launcher.doctor.DiagnosisJson;
import dev.tare.cli.internal.launcher.doctor.DiagnosisText;
import dev.tare.cli.internal.launcher.options.Destinations;
import dev.tare.reporter.internal.write.Format;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code tare doctor}. */
@Command(
        name = "doctor",
        header = "Show what this machine does to measurements, in about five seconds.",
        description = {"", "Formats: text and json.", ""},
        footer = "%nExample:%n  tare doctor --out machine.json")
final class DoctorCommand implements Callable<Integer> {
    @Mixin
    Destinations destinations = new Destinations();

    @Override
    public Integer call() {
        destinations.check(Format.TEXT, Format.JSON);
        Diagnosis diagnosis = Diagnosis.make();
        List<Runnable> writes = destinations.writes((format, style, out) -> {
            if (format == Format.JSON) {
                DiagnosisJson.write(diagnosis, out);
            } else {
                new DiagnosisText(style).write(diagnosis, out);
            }
        });
        return Destinations.attemptAll(writes, ExitCode.OK);
    }
}
