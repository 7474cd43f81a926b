package dev.tare.cli.internal.launcher.doctor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tare.core.clock.ClockCost;
import dev.tare.core.internal.model.Finding;
import dev.tare.core.internal.system.SystemFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DoctorTest {
    private static final List<ClockRow> GOOD_CLOCK = List.of(new ClockRow("nanoTime", new ClockCost(20, 1), null));
    private static final Lateness PROMPT = new Lateness(60_000, 200_000);

    @TempDir
    Path root;

    private long now;

    private void write(String file, String text) throws IOException {
        Files.createDirectories(root.resolve(file).getParent());
        Files.writeString(root.resolve(file), text + "\n");
    }

    @Test
    void adviceFollowsFromLinuxsFiles() throws IOException {
        write("proc/cpuinfo", "model name\t: Chip\nflags\t\t: fpu hypervisor\ncache_alignment\t: 128");
        write("proc/self/cgroup", "0::/");
        write("sys/fs/cgroup/cpu.max", "150000 100000");
        write("sys/devices/system/clocksource/clocksource0/current_clocksource", "hpet");
        write("sys/devices/system/cpu/cpu0/cpufreq/scaling_governor", "powersave");
        write("sys/devices/system/cpu/intel_pstate/no_turbo", "0");
        Machine machine = Machine.read(new SystemFiles(root), 2, 3);
        List<ClockRow> slow = List.of(new ClockRow("nanoTime", new ClockCost(900, 70), null));
        Lateness late = new Lateness(2e6, 9e6);

        assertThat(machine)
                .isEqualTo(new Machine("Chip", 2, 1.5, "hpet", 128, "powersave", true, "hypervisor", false, 3));
        assertThat(new Diagnosis(machine, slow, null, late, late, new Jitter(0.1, 0, 0), null).findings())
                .extracting(Finding::code)
                .containsExactly(
                        "slow-clock", "cpu-quota", "governor", "turbo", "virtualised", "load", "jitter", "late-timers");
    }

    @Test
    void whatIsUnknownGetsNoAdvice() {
        Machine machine = Machine.read(new SystemFiles(root), 8, -1);

        assertThat(machine.clockSource()).isNull();
        assertThat(machine.load()).isNaN();
        assertThat(new Diagnosis(machine, GOOD_CLOCK, null, PROMPT, PROMPT, new Jitter(0.01, 0.001, 1e4), null)
                        .findings())
                .isEmpty();
    }

    @Test
    void latenessIsTheOvershootAndSurvivesEarlyWakeUps() {
        int[] sleeps = {0};
        Lateness late = Lateness.of(() -> now, ns -> now += sleeps[0]++ % 2 == 0 ? ns / 2 : ns + 250_000);

        assertThat(late).isEqualTo(new Lateness(250_000, 250_000));
    }

    @Test
    void theSweepFindsWhereThePenaltyEnds() {
        SharingSweep sweep = new SharingSweep(new TreeMap<>(Map.of(8, 24.0, 16, 6.5, 32, 25.0, 64, 7.0, 256, 6.0)));

        assertThat(sweep.penalty()).isEqualTo(4);
        assertThat(sweep.safeDistance()).isEqualTo(64);
        assertThat(SharingSweep.measure(Machine.read(new SystemFiles(root), 1, 0)))
                .isNull();
    }

    @Test
    void jitterCountsGapsBetweenReads() {
        int[] reads = {0};
        Jitter jitter = Jitter.of(() -> now += ++reads[0] % 901 == 0 ? 100_000 : 1_000);

        assertThat(jitter.interruptedShare()).isCloseTo(0.1, within(0.001));
        assertThat(jitter.worstGapNs()).isEqualTo(100_000);
        assertThat(jitter.relativeDeviation()).isLessThan(0.01);
    }
}
