package dev.tare.cli.internal.launcher.doctor;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tare.reporter.internal.write.JsonOutput;
import dev.tare.reporter.internal.write.TareJsonWriter;
import java.io.IOException;
import java.io.Writer;
import org.jspecify.annotations.Nullable;

/** The doctor's report as strict JSON. */
public final class DiagnosisJson {
    private DiagnosisJson() {}

    public static void write(Diagnosis diagnosis, Writer out) throws IOException {
        ObjectNode root = JsonOutput.object().put("schema", 1);
        ArrayNode clocks = root.putArray("clocks");
        for (ClockRow clock : diagnosis.clocks()) {
            ObjectNode node = clocks.addObject().put("name", clock.name());
            JsonOutput.put(node, "overheadNs", clock.cost().overheadNs());
            JsonOutput.put(node, "precisionNs", clock.cost().precisionNs());
            node.put("unsupported", clock.unsupported());
        }
        Machine machine = diagnosis.machine();
        root.put("cpu", machine.cpu())
                .put("processors", machine.processors())
                .put("cacheLineBytes", machine.cacheLineBytes())
                .put("clockSource", machine.clockSource())
                .put("invariantCounter", diagnosis.invariantCounter())
                .put("governor", machine.governor())
                .put("turbo", machine.turbo())
                .put("virtualisation", machine.virtualisation())
                .put("container", machine.container());
        JsonOutput.put(root, "cpuQuota", machine.quota());
        JsonOutput.put(root, "load", machine.load());

        ObjectNode wakeUp = root.putObject("wakeUp");
        put(wakeUp.putObject("idle"), diagnosis.idle());
        put(wakeUp.putObject("busy"), diagnosis.busy());
        ObjectNode jitter = root.putObject("jitter");
        JsonOutput.put(jitter, "relativeDeviation", diagnosis.jitter().relativeDeviation());
        JsonOutput.put(jitter, "interruptedShare", diagnosis.jitter().interruptedShare());
        JsonOutput.put(jitter, "worstGapNs", diagnosis.jitter().worstGapNs());
        root.set("falseSharing", sweep(diagnosis.sharing()));
        root.set("findings", TareJsonWriter.findings(diagnosis.findings()));
        JsonOutput.write(out, root);
    }

    private static void put(ObjectNode node, Lateness late) {
        JsonOutput.put(node, "meanNs", late.meanNs());
        JsonOutput.put(node, "worstNs", late.worstNs());
    }

    private static @Nullable ObjectNode sweep(@Nullable SharingSweep sweep) {
        if (sweep == null) {
            return null;
        }
        ObjectNode node =
                JsonOutput.object().put("penalty", sweep.penalty()).put("safeDistanceBytes", sweep.safeDistance());
        ObjectNode costs = node.putObject("costsNs");
        sweep.costsNs().forEach((distance, ns) -> costs.put(distance.toString(), ns));
        return node;
    }
}
