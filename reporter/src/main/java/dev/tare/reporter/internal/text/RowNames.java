package dev.tare.reporter.internal.text;

import dev.tare.core.internal.model.BenchmarkId;
import dev.tare.core.internal.stats.Confidence;
import java.math.BigDecimal;
import java.util.List;

/** Names the rows of a table, without the package that they all share. The class and the method always stay. */
final class RowNames {
    private final int shared;

    RowNames(List<BenchmarkId> ids) {
        String first = ids.isEmpty() ? "" : ids.get(0).benchmark();
        int length = first.length();
        for (BenchmarkId id : ids) {
            length = Math.min(length, id.benchmark().length() - id.shortName().length());
            while (length > 0 && !id.benchmark().regionMatches(0, first, 0, length)) {
                length--;
            }
        }
        shared = first.lastIndexOf('.', length - 1) + 1;
    }

    static String intervalHeading(Confidence confidence) {
        return BigDecimal.valueOf(confidence.level()).movePointRight(2).toPlainString() + "% interval";
    }

    String of(BenchmarkId id) {
        return id.benchmark().substring(shared)
                + (id.params().isEmpty() ? "" : " " + id.paramList())
                + (id.threads() == 1 ? "" : " (" + id.threads() + " threads)");
    }
}
