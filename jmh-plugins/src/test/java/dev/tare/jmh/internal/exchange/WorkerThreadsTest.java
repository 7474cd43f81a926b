package dev.tare.jmh.internal.exchange;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WorkerThreadsTest {
    @ParameterizedTest
    @CsvSource({
        "org.example.Sor,true",
        "org.exa..rker-2,true",
        "org.exa..rker-3,false",
        "org.example,false",
        "C2 Comp..hread0,false"
    })
    void bothWaysOfShorteningANameAreKnown(String nativeName, boolean worker) {
        assertThat(WorkerThreads.isWorker(nativeName, "org.example.Sorting.sort", 2))
                .isEqualTo(worker);
    }
}
