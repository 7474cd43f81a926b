package dev.tare.cli.internal.launcher.doctor;

import dev.tare.core.internal.system.CpuAllowance;
import dev.tare.core.internal.system.SystemFiles;
import dev.tare.jmh.internal.process.CacheLine;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How the machine is set up. What the system does not tell is null, or NaN.
 *
 * @param quota the container's limit in processors; infinite if there is none
 * @param virtualisation the hypervisor's name as far as it is known, or {@code none}
 * @param load the load average over the last minute
 */
public record Machine(
        @Nullable String cpu,
        int processors,
        double quota,
        @Nullable String clockSource,
        @Nullable Integer cacheLineBytes,
        @Nullable String governor,
        @Nullable Boolean turbo,
        @Nullable String virtualisation,
        boolean container,
        double load) {
    private static final String CPUS = "sys/devices/system/cpu/";

    static Machine read(SystemFiles files, int processors, double load) {
        return new Machine(
                files.cpuInfo("model name").orElse(null),
                processors,
                CpuAllowance.quota(files),
                files.firstLine("sys/devices/system/clocksource/clocksource0/current_clocksource")
                        .orElse(null),
                (files.equals(SystemFiles.LOCAL) ? CacheLine.bytes() : files.cacheLineBytes()).orElse(null),
                files.firstLine(CPUS + "cpu0/cpufreq/scaling_governor").orElse(null),
                files.firstLine(CPUS + "intel_pstate/no_turbo")
                        .map("0"::equals)
                        .or(() -> files.firstLine(CPUS + "cpufreq/boost").map("1"::equals))
                        .orElse(null),
                virtualisation(files),
                files.exists(".dockerenv") || files.exists("run/.containerenv"),
                load < 0 ? Double.NaN : load);
    }

    private static @Nullable String virtualisation(SystemFiles files) {
        String sources = files.firstLine("sys/devices/system/clocksource/clocksource0/available_clocksource")
                .orElse("");
        Optional<String> named = files.firstLine("sys/hypervisor/type")
                .or(() -> Stream.of("kvm", "xen", "hyperv")
                        .filter(sources::contains)
                        .findFirst());
        return named.or(() -> files.cpuInfo("flags")
                        .map(flags -> List.of(flags.split(" ", -1)).contains("hypervisor") ? "hypervisor" : "none"))
                .orElse(null);
    }
}
