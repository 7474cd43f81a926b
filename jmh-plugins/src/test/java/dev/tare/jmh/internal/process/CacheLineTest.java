package dev.tare.jmh.internal.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class CacheLineTest {
    @Test
    void takesOnlyAPlausibleAnswer() {
        assertThat(CacheLine.printedBy(List.of("echo", "128"))).contains(128);
        assertThat(CacheLine.printedBy(List.of("echo", "unknown oid"))).isEmpty();
        assertThat(CacheLine.printedBy(List.of("no-such-program"))).isEmpty();
    }
}
