package dev.tare.core.internal.system;

import java.util.List;

/** How many processors this process can keep busy. The JVM's own count rounds a container's quota up. */
public final class CpuAllowance {
    private CpuAllowance() {}

    /** The number of processors, or the quota if that is less. */
    public static double cpus() {
        return Math.min(Runtime.getRuntime().availableProcessors(), quota(SystemFiles.LOCAL));
    }

    /** The tightest quota, in processors, of this process's control group and those above it; infinite if none. */
    public static double quota(SystemFiles files) {
        double quota = Double.POSITIVE_INFINITY;
        for (String line : files.lines("proc/self/cgroup")) {
            String[] fields = line.split(":", 3);
            if (fields.length == 3
                    && (fields[1].isEmpty() || List.of(fields[1].split(",", -1)).contains("cpu"))) {
                // A container sees its own group at the root, whatever the path says, so the walk ends there.
                String group = fields[2];
                while (true) {
                    quota = Math.min(quota, fields[1].isEmpty() ? version2(files, group) : version1(files, group));
                    if (!group.contains("/")) {
                        break;
                    }
                    group = group.substring(0, group.lastIndexOf('/'));
                }
            }
        }
        return quota;
    }

    private static double version2(SystemFiles files, String group) {
        String[] limit =
                files.firstLine("sys/fs/cgroup" + group + "/cpu.max").orElse("").split(" ", -1);
        return limit.length == 2 ? ratio(limit[0], limit[1]) : Double.POSITIVE_INFINITY;
    }

    private static double version1(SystemFiles files, String group) {
        String folder = "sys/fs/cgroup/cpu" + group;
        return ratio(
                files.firstLine(folder + "/cpu.cfs_quota_us").orElse(""),
                files.firstLine(folder + "/cpu.cfs_period_us").orElse(""));
    }

    /** No limit is spelled "max" in version 2 and -1 in version 1. */
    private static double ratio(String quota, String period) {
        try {
            double cpus = (double) Long.parseLong(quota) / Long.parseLong(period);
            return cpus > 0 ? cpus : Double.POSITIVE_INFINITY;
        } catch (NumberFormatException e) {
            return Double.POSITIVE_INFINITY;
        }
    }
}
