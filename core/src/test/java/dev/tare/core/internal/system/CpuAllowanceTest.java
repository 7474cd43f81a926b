package dev.tare.core.internal.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CpuAllowanceTest {
    @TempDir
    Path root;

    private void write(String file, String text) throws IOException {
        Files.createDirectories(root.resolve(file).getParent());
        Files.writeString(root.resolve(file), text + "\n");
    }

    @Test
    void takesTheTightestQuotaOnTheWayToTheRoot() throws IOException {
        write("proc/self/cgroup", "0::/pod/job");
        write("sys/fs/cgroup/pod/job/cpu.max", "max 100000");
        write("sys/fs/cgroup/pod/cpu.max", "150000 100000");
        write("sys/fs/cgroup/cpu.max", "400000 100000");

        assertThat(CpuAllowance.quota(new SystemFiles(root))).isEqualTo(1.5);
    }

    @Test
    void findsAVersion1QuotaInAContainerThatSeesOnlyItsOwnGroup() throws IOException {
        write("proc/self/cgroup", "5:cpuset:/other\n4:cpu,cpuacct:/docker/abc");
        write("sys/fs/cgroup/cpu/cpu.cfs_quota_us", "50000");
        write("sys/fs/cgroup/cpu/cpu.cfs_period_us", "100000");
        assertThat(CpuAllowance.quota(new SystemFiles(root))).isEqualTo(0.5);

        write("sys/fs/cgroup/cpu/cpu.cfs_quota_us", "-1");
        assertThat(CpuAllowance.quota(new SystemFiles(root))).isInfinite();
    }

    @Test
    void hasNoQuotaWithoutLinuxsFiles() {
        assertThat(CpuAllowance.quota(new SystemFiles(root))).isInfinite();
    }
}
