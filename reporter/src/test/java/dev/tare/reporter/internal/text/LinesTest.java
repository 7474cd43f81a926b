package dev.tare.reporter.internal.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LinesTest {
    @Test
    void whatCouldSteerATerminalIsSpeltOutAndTheRestIsKept() {
        assertThat(Stream.of("a b", "é日", "a\nb\tc", "\033[2J", "\177", "a\u202eb")
                        .map(Lines::printable))
                .containsExactly("a b", "é日", "a\\nb\\tc", "\\u001b[2J", "\\u007f", "a\\u202eb");
    }

    @Test
    void widthIsInColumns() {
        assertThat(Stream.of("abc", "é", "e\u0301", "日本", "Ａ", "😀", "\ufb01").map(Lines::width))
                .containsExactly(3, 1, 1, 4, 2, 2, 1);
    }
}
