package dev.tare.core.internal.counting;

import dev.tare.core.internal.text.Numbers;
import dev.tare.core.internal.text.Words;
import java.util.List;
import java.util.Map;

/**
 * What goes with the metric {@code work} of a result.
 *
 * @param weights the {@link WorkWeights#VERSION} that it was counted with
 * @param shares the part of it that lies in each of the methods with the most, the largest first
 */
public record CountedWork(int weights, List<Map.Entry<String, Double>> shares) {
    public static final String METRIC = "work";
    public static final String UNIT = "work/op";
    public static final CountedWork NONE = new CountedWork(WorkWeights.VERSION, List.of());

    /** Such as "61% in Parser.next and 22% in Reader.fill". */
    public String describe() {
        return Words.list(shares.stream()
                .map(share -> Numbers.percent(share.getValue()) + " in " + Words.withoutPackage(share.getKey()))
                .toList());
    }
}
