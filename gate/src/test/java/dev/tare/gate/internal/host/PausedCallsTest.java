package dev.tare.gate.internal.host;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tare.jmh.Timer;
import dev.tare.jmh.internal.bytecode.ClassIndex;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PausedCallsTest {
    static final class Pausing {
        void between(Timer timer) {
            timer.stop();
            prepare();
            both();
            timer.start();
            work();
            both();
        }

        void beforeAReset(Timer timer) {
            prepare();
            timer.reset();
            work();
            timer.stop();
        }

        void prepare() {}

        void work() {}

        void both() {}
    }

    @ParameterizedTest
    @ValueSource(strings = {"between", "beforeAReset"})
    void onlyWhatIsNeverTimedIsLeftOut(String method) {
        Function<String, String> stack =
                callee -> "main;%1$s.%2$s;%1$s.%3$s;a.Deep.call 5".formatted(Pausing.class.getName(), method, callee);
        assertThat(new PausedCalls(ClassIndex.of(getClass().getClassLoader()))
                        .without(Stream.of("prepare", "work", "both").map(stack).collect(Collectors.joining("\n")))
                        .lines())
                .containsExactly(stack.apply("work"), stack.apply("both"));
    }
}
