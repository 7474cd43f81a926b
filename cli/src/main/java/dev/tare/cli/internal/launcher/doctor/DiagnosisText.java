package dev.tare.cli.internal.launcher.doctor;

import dev.tare.core.internal.model.Finding;
import dev.tare.core.internal.text.Numbers;
import dev.tare.reporter.internal.text.Lines;
import dev.tare.reporter.internal.text.Style;
import dev.tare.reporter.internal.text.Table;
import dev.tare.reporter.internal.text.Table.Column;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The doctor's report as text. */
public record DiagnosisText(Style style) {
    private static final String UNKNOWN = "unknown";

    public void write(Diagnosis diagnosis, Writer out) throws IOException {
        List<String> lines = new ArrayList<>(clocks(diagnosis.clocks()));
        lines.add("");
        lines.addAll(facts(diagnosis).lines(style));
        if (diagnosis.machine().clockSource() == null && diagnosis.machine().cpu() == null) {
            lines.addAll(
                    style.wrap("", "  ", "The set-up is read from files that only Linux has, so here it is unknown."));
        }
        for (Finding finding : diagnosis.findings()) {
            lines.add("");
            lines.add(style.warning(finding.code()));
            lines.addAll(style.wrap("  ", "  ", finding.message()));
        }
        Lines.write(lines, out);
    }

    private List<String> clocks(List<ClockRow> clocks) {
        Table table = new Table(Column.left("Clock"), Column.right("Cost"), Column.right("Step"));
        Set<String> reasons = new LinkedHashSet<>();
        for (ClockRow clock : clocks) {
            if (clock.unsupported() == null) {
                table.add(
                        clock.name(),
                        Numbers.duration(clock.cost().overheadNs()),
                        Numbers.duration(clock.cost().precisionNs()));
            } else {
                table.add(clock.name(), "-", "-");
                reasons.add(clock.unsupported());
            }
        }
        List<String> lines = new ArrayList<>(table.lines(style));
        reasons.forEach(reason -> lines.addAll(style.wrap("- ", "  ", "Unsupported: " + reason + ".")));
        return lines;
    }

    private static Table facts(Diagnosis diagnosis) {
        Machine machine = diagnosis.machine();
        Jitter jitter = diagnosis.jitter();
        Table table = new Table(Column.left("Machine"), Column.left(""));
        table.add("Processors", machine.processors() + (machine.cpu() == null ? "" : " x " + machine.cpu()));
        table.add("CPU quota", Double.isInfinite(machine.quota()) ? "none found" : Numbers.brief(machine.quota()));
        table.add("Cache line", machine.cacheLineBytes() == null ? UNKNOWN : machine.cacheLineBytes() + " bytes");
        table.add("Clock source", Objects.toString(machine.clockSource(), UNKNOWN));
        table.add("Invariant counter", flag(diagnosis.invariantCounter(), "yes", "not promised"));
        table.add("Governor", Objects.toString(machine.governor(), UNKNOWN));
        table.add("Turbo", flag(machine.turbo(), "on", "off"));
        table.add(
                "Virtualisation",
                Objects.toString(machine.virtualisation(), UNKNOWN) + (machine.container() ? ", in a container" : ""));
        table.add("Load", Double.isNaN(machine.load()) ? UNKNOWN : Numbers.brief(machine.load()));
        table.add("Wake-up, idle", lateness(diagnosis.idle()));
        table.add("Wake-up, busy", lateness(diagnosis.busy()));
        table.add(
                "Jitter",
                "speed varies by %s; interrupted %s of the time, for up to %s"
                        .formatted(
                                Numbers.percent(jitter.relativeDeviation()),
                                Numbers.percent(jitter.interruptedShare()),
                                Numbers.duration(jitter.worstGapNs())));
        table.add("False sharing", sharing(diagnosis.sharing()));
        return table;
    }

    private static String flag(@Nullable Boolean value, String yes, String no) {
        return value == null ? UNKNOWN : value ? yes : no;
    }

    private static String lateness(Lateness late) {
        return Numbers.duration(late.meanNs()) + " late on average, " + Numbers.duration(late.worstNs()) + " at worst";
    }

    private static String sharing(@Nullable SharingSweep sweep) {
        if (sweep == null) {
            return "too few processors to tell";
        }
        return sweep.safeDistance() == sweep.costsNs().firstKey()
                ? "no penalty seen; the processors may be sharing one core"
                : "costs " + Numbers.significant(sweep.penalty()) + "x at "
                        + sweep.costsNs().firstKey() + " bytes apart, and nothing from " + sweep.safeDistance()
                        + " bytes on";
    }
}
