package dev.tare.cli.internal.launcher.doctor;

import dev.tare.core.clock.ClockCost;
import dev.tare.core.internal.model.Finding;
import dev.tare.core.internal.text.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Turns a diagnosis into findings. A quiet, dedicated machine gets none. */
final class Advice {
    private final List<Finding> findings = new ArrayList<>();

    private Advice() {}

    static List<Finding> on(Diagnosis diagnosis) {
        Advice advice = new Advice();
        advice.clock(diagnosis.clocks().get(0).cost());
        advice.setUp(diagnosis.machine());
        advice.company(diagnosis.machine(), diagnosis.jitter());
        advice.add(
                diagnosis.idle().meanNs() > 500_000,
                "late-timers",
                "A sleeping thread wakes " + Numbers.duration(diagnosis.idle().meanNs()) + " late on average.",
                "Benchmarks that sleep, park or hand work to another thread measure this too.",
                Map.of("meanNs", diagnosis.idle().meanNs()));
        return List.copyOf(advice.findings);
    }

    private void clock(ClockCost nanoTime) {
        add(
                nanoTime.overheadNs() > 100 || nanoTime.precisionNs() > 100,
                "slow-clock",
                "System.nanoTime() takes " + Numbers.duration(nanoTime.overheadNs()) + " and advances in steps of "
                        + Numbers.duration(nanoTime.precisionNs()) + ".",
                "Avoid sample mode and per-invocation fixtures. On Linux, use the tsc clock source if it is offered.",
                Map.of("overheadNs", nanoTime.overheadNs(), "precisionNs", nanoTime.precisionNs()));
    }

    private void setUp(Machine machine) {
        add(
                machine.quota() < machine.processors(),
                "cpu-quota",
                "The container may use " + Numbers.brief(machine.quota()) + " of its " + machine.processors()
                        + " processors.",
                "A fork that exceeds it is suspended. Raise the quota to a whole number of processors.",
                Map.of("cpus", machine.quota()));
        add(
                machine.governor() != null && !machine.governor().equals("performance"),
                "governor",
                "The frequency governor is " + machine.governor() + ", so the processor's speed follows its load.",
                "Set it to performance while you measure.",
                Map.of());
        add(
                Objects.equals(machine.turbo(), true),
                "turbo",
                "Turbo is on, so the processor's speed follows its temperature.",
                "Turn it off while you measure.",
                Map.of());
    }

    private void company(Machine machine, Jitter jitter) {
        add(
                machine.virtualisation() != null && !machine.virtualisation().equals("none"),
                "virtualised",
                "This is a virtual machine: neighbours change its speed over minutes, and do not show in its load.",
                "Use five or more forks, and trust small differences only between runs made close together.",
                Map.of());
        add(
                machine.load() > machine.processors() / 2.0,
                "load",
                "The load average is " + Numbers.brief(machine.load()) + " on " + machine.processors() + " processors.",
                "Stop other work, or wait a minute if it has just ended.",
                Map.of("load", machine.load()));
        add(
                jitter.relativeDeviation() > 0.03 || jitter.interruptedShare() > 0.02,
                "jitter",
                "A busy thread's speed varies by " + Numbers.percent(jitter.relativeDeviation())
                        + ", and it is interrupted for " + Numbers.percent(jitter.interruptedShare()) + " of the time.",
                "Expect at least as much noise between iterations, and interruptions in sampled percentiles.",
                Map.of("relativeDeviation", jitter.relativeDeviation(), "interruptedShare", jitter.interruptedShare()));
    }

    private void add(boolean applies, String code, String observation, String advice, Map<String, Double> evidence) {
        if (applies) {
            findings.add(Finding.of(code, observation, advice, evidence));
        }
    }
}
