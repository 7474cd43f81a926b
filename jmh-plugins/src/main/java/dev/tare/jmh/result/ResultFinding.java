package dev.tare.jmh.result;

import dev.tare.core.internal.model.Finding;
import java.util.Map;

/** Something that is wrong with a benchmark or with its run. Immutable. */
public final class ResultFinding {
    private final Finding finding;

    ResultFinding(Finding finding) {
        this.finding = finding;
    }

    /** {@return the stable name of its kind, such as {@code false-sharing}} */
    public String code() {
        return finding.code();
    }

    /** {@return what was seen, and what to do about it} */
    public String message() {
        return finding.message();
    }

    /** {@return the numbers of the message, by name} */
    public Map<String, Double> evidence() {
        return finding.evidence();
    }

    @Override
    public String toString() {
        return code() + ": " + message();
    }
}
