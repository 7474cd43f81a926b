package dev.tare.jmh.internal.fork.score;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class BlackholesTest {
    @Test
    void findsThePhraseThatThisJmhDemands() {
        assertThat(Blackholes.make()).isPresent();
    }
}
