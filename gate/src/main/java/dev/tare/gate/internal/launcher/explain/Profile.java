package dev.tare.gate.internal.launcher.explain;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Sampled stacks of one benchmark, from its method down.
 *
 * @param blocks the weight of each stack in each stretch of time. Their scatter is the sampling error.
 */
public record Profile(List<Map<List<String>, Double>> blocks) {
    /** What the last frame of an allocation's stack starts with, before the type. */
    public static final String NEW = "new ";

    private static final Pattern STUB = Pattern.compile(".*_jmhTest\\.(.+)_[a-z]+_jmhStub");
    private static final Pattern LAMBDA = Pattern.compile("lambda\\$(.+?)\\$.*");
    private static final Pattern SERIAL = Pattern.compile("[./+]0x\\p{XDigit}+|(?<=\\$Proxy|Accessor|proxy)\\d+");

    /** A share of the whole, and the variance of that estimate. */
    record Share(double mean, double variance) {}

    /** Reads each block as lines of frames with semicolons between them and a weight after them. */
    public static Profile ofCollapsed(List<String> texts, boolean allocation) {
        return new Profile(texts.stream()
                .map(text -> block(text, allocation))
                .filter(block -> !block.isEmpty())
                .toList());
    }

    private static Map<List<String>, Double> block(String text, boolean allocation) {
        Map<List<String>, Double> block = new HashMap<>();
        text.lines().filter(line -> line.lastIndexOf(' ') > 0).forEach(line -> {
            int space = line.lastIndexOf(' ');
            List<String> frames =
                    new ArrayList<>(List.of(line.substring(0, space).split(";", -1)));
            if (allocation) {
                frames.add(NEW + frames.remove(frames.size() - 1).replaceFirst("_\\[.]$", ""));
            }
            List<String> measured = measured(frames);
            if (!measured.isEmpty()) {
                block.merge(measured, Double.parseDouble(line.substring(space + 1)), Double::sum);
            }
        });
        return block;
    }

    /** The frames from the benchmark's method down; none for the harness, a fixture or the making of inputs. */
    private static List<String> measured(List<String> frames) {
        for (int i = 0; i + 1 < frames.size(); i++) {
            Matcher stub = STUB.matcher(frames.get(i));
            if (frames.get(i).endsWith("_jmhStub")
                    && stub.matches()
                    && frames.get(i + 1).endsWith("." + stub.group(1))) {
                List<String> below = frames.subList(i + 1, frames.size());
                return below.stream()
                                .anyMatch(frame -> frame.matches(
                                        "dev\\.tare\\.jmh\\.(Inputs.*|.*\\.ThreadTimer\\.(untimed|pause|resume))"))
                        ? List.of()
                        : below.stream()
                                .filter(frame -> frame.startsWith(NEW) || !frame.contains("$$Lambda"))
                                .map(Profile::stableName)
                                .toList();
            }
        }
        return List.of();
    }

    /**
     * The numbers of lambdas and generated classes differ between builds and launches. A lambda counts as its method.
     */
    private static String stableName(String frame) {
        return SERIAL.matcher(LAMBDA.matcher(frame).replaceFirst("$1")).replaceAll("");
    }

    Stream<List<String>> stacks() {
        return blocks.stream().flatMap(block -> block.keySet().stream()).distinct();
    }

    Share share(Predicate<List<String>> chosen) {
        double[] shares = blocks.stream()
                .mapToDouble(block -> weight(block, chosen) / weight(block, stack -> true))
                .toArray();
        return shares.length == 0
                ? new Share(0, 0)
                : new Share(StatUtils.mean(shares), StatUtils.variance(shares) / shares.length);
    }

    /** The share of each stack. */
    Map<List<String>, Double> shares() {
        Map<List<String>, Double> shares = new HashMap<>();
        for (Map<List<String>, Double> block : blocks) {
            double whole = blocks.size() * weight(block, stack -> true);
            block.forEach((stack, weight) -> shares.merge(stack, weight / whole, Double::sum));
        }
        return shares;
    }

    private static double weight(Map<List<String>, Double> block, Predicate<List<String>> chosen) {
        return block.entrySet().stream()
                .filter(entry -> chosen.test(entry.getKey()))
                .mapToDouble(Map.Entry::getValue)
                .sum();
    }
}
