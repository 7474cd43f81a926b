package dev.tare.gate.internal.launcher.explain;

import dev.tare.core.internal.model.Explanation;
import dev.tare.core.internal.model.Explanation.Cause;
import dev.tare.core.internal.stats.Confidence;
import dev.tare.core.internal.stats.Distributions;
import dev.tare.core.internal.stats.Estimate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Puts a cost, or a change in it, down to the user's methods. The profiles give shares alone. The size of a change
 * comes from the paired ratio, which the machine's drift between two profiles cannot touch.
 */
public final class Attribution {
    private static final int MOST_CAUSES = 5;
    private static final int FEWEST_BLOCKS = 3;

    /** The least part of a change that makes a cause, and of a cause that makes its library call worth naming. */
    private static final double LEAST_PART = 0.3;

    private static final double LEAST_SHARE = 0.03;

    /** Rarer frames are folded into their callers. */
    private static final double LEAST_DRAWN = 0.003;

    private static final Profile NOTHING = new Profile(List.of());
    private static final Explanation TOO_FEW =
            Explanation.without("The profile has too few samples of the benchmark's method.");

    private final Profile base;
    private final Profile next;
    private final Estimate ratio;
    private final Predicate<String> own;
    private final double quantile;

    private Attribution(Profile base, Profile next, Estimate ratio, Predicate<String> own, Confidence confidence) {
        this.base = base;
        this.next = next;
        this.ratio = ratio;
        this.own = frame -> !frame.startsWith(Profile.NEW) && own.test(frame);
        this.quantile = Distributions.student(
                        Math.max(base.blocks().size(), next.blocks().size()) - 1.0)
                .inverseCumulativeProbability((1 + confidence.level()) / 2);
    }

    /** The methods that hold a benchmark's time themselves, or in the libraries that they call. */
    public static Explanation ofCost(Profile profile, Predicate<String> own, Confidence confidence) {
        if (profile.blocks().size() < FEWEST_BLOCKS) {
            return TOO_FEW;
        }
        Attribution whole = new Attribution(NOTHING, profile, Estimate.around(1, 0), own, confidence);
        return whole.explanation(
                whole.methods().stream()
                        .map(method -> whole.cause(
                                method, stack -> whole.innermost(stack).equals(method)))
                        .filter(cause -> cause.share().score() >= LEAST_SHARE)
                        .toList(),
                List.of(),
                false);
    }

    /**
     * The methods that account for a ratio of the new cost over the base's.
     *
     * @param changed the methods whose bytecode differs. They come first, and are named even if the change lies in
     *     their callees.
     */
    public static Explanation ofChange(
            Profile base,
            Profile next,
            Estimate ratio,
            Predicate<String> own,
            List<String> changed,
            Confidence confidence) {
        if (Math.max(base.blocks().size(), next.blocks().size()) < FEWEST_BLOCKS) {
            return TOO_FEW;
        }
        Attribution both = new Attribution(base, next, ratio, own, confidence);
        return both.explanation(both.causes(changed), changed, true);
    }

    /** From the innermost methods outward, each is judged by what the causes below it leave unexplained. */
    private List<Cause> causes(List<String> changed) {
        List<String> chosen = new ArrayList<>();
        for (String method : methods()) {
            boolean outermost = stacks().noneMatch(stack -> stack.indexOf(method) > 0);
            Estimate rest = change(stack -> stack.contains(method)
                    && chosen.stream()
                            .noneMatch(below ->
                                    stack.contains(below) && (changed.contains(below) || !changed.contains(method)))
                    && (!outermost || innermost(stack).equals(method)));
            boolean clear = ratio.score() > 1 ? rest.low() > 0 : rest.high() < 0;
            if (clear
                    && rest.score() / (ratio.score() - 1) >= (changed.contains(method) ? LEAST_PART / 3 : LEAST_PART)
                    && (changed.contains(method) || reachesItsCallers(method, rest.score()))) {
                chosen.add(method);
            }
        }
        return chosen.stream()
                .map(method -> cause(method, stack -> stack.contains(method)))
                .toList();
    }

    /**
     * Cost that only moved between the callees of one method, as it does when they are inlined differently, is no
     * cause.
     */
    private boolean reachesItsCallers(String method, double change) {
        Set<String> callers = stacks().filter(stack -> stack.indexOf(method) > 0)
                .map(stack -> innermost(stack.subList(0, stack.indexOf(method))))
                .collect(Collectors.toSet());
        return callers.isEmpty()
                || change(stack -> callers.stream().anyMatch(stack::contains)).score() / change >= 0.5;
    }

    private Cause cause(String method, Predicate<List<String>> holds) {
        Estimate share = change(holds);
        Map<String, Double> calls = new HashMap<>();
        for (Profile side : List.of(base, next)) {
            double factor = side.equals(next) ? ratio.score() : -1;
            side.shares().forEach((stack, part) -> {
                if (holds.test(stack)) {
                    calls.merge(libraryCall(stack), factor * part / share.score(), Double::sum);
                }
            });
        }
        return new Cause(
                method,
                calls.entrySet().stream()
                        .filter(call -> call.getValue() >= LEAST_PART)
                        .max(Map.Entry.comparingByValue())
                        .map(Map.Entry::getKey)
                        .orElse(""),
                share);
    }

    /** The type that is allocated, or else the first frame below the user's own. */
    private String libraryCall(List<String> stack) {
        String last = stack.get(stack.size() - 1);
        int below = stack.lastIndexOf(innermost(stack)) + 1;
        return last.startsWith(Profile.NEW) ? last : below < stack.size() ? stack.get(below) : "";
    }

    private Estimate change(Predicate<List<String>> chosen) {
        Profile.Share before = base.share(chosen);
        Profile.Share after = next.share(chosen);
        double change = ratio.score() * after.mean() - before.mean();
        double sampling = quantile * Math.sqrt(before.variance() + ratio.score() * ratio.score() * after.variance());
        return new Estimate(
                change,
                change - Math.hypot(sampling, after.mean() * (ratio.score() - ratio.low())),
                change + Math.hypot(sampling, after.mean() * (ratio.high() - ratio.score())));
    }

    /** The user's methods that hold enough to matter, each before its callers. */
    private List<String> methods() {
        Map<String, Double> weights = new HashMap<>();
        Map<String, Double> depths = new HashMap<>();
        Stream.of(base, next)
                .forEach(side -> side.shares()
                        .forEach((stack, share) -> Stream.concat(
                                        Stream.of(stack.get(0)), stack.stream().filter(own))
                                .distinct()
                                .forEach(method -> {
                                    weights.merge(method, share, Double::sum);
                                    depths.merge(method, share * stack.indexOf(method), Double::sum);
                                })));
        return weights.entrySet().stream()
                .filter(method -> method.getValue() >= LEAST_DRAWN)
                .sorted(Map.Entry.comparingByKey())
                .sorted(Comparator.comparingDouble(
                        method -> -depths.getOrDefault(method.getKey(), 0.0) / method.getValue()))
                .map(Map.Entry::getKey)
                .toList();
    }

    /** The benchmark's method is the user's, wherever it is. */
    private String innermost(List<String> stack) {
        return stack.stream().filter(own).reduce((outer, inner) -> inner).orElse(stack.get(0));
    }

    private Stream<List<String>> stacks() {
        return Stream.concat(base.stacks(), next.stacks());
    }

    private Explanation explanation(List<Cause> causes, List<String> changed, boolean compared) {

        return new Explanation(
                causes.stream()
                        .sorted(Comparator.comparing((Cause cause) -> !changed.contains(cause.method()))
                                .thenComparing(cause -> -Math.abs(cause.share().score())))
                        .limit(MOST_CAUSES)
                        .toList(),
                drawn(compared),
                causes.isEmpty() ? "No method stands out from the noise." : "");
    }

    private List<Explanation.Stack> drawn(boolean compared) {
        List<Map<List<String>, Double>> sides = List.of(base.shares(), next.shares());
        Map<List<String>, Double> inclusive = new HashMap<>();
        sides.forEach(side -> side.forEach((stack, share) -> {
            for (int depth = 1; depth <= stack.size(); depth++) {
                inclusive.merge(stack.subList(0, depth), share, Double::sum);
            }
        }));
        Map<List<String>, double[]> folded = new HashMap<>();
        for (int side = 0; side < 2; side++) {
            for (Map.Entry<List<String>, Double> entry : sides.get(side).entrySet()) {
                List<String> kept = entry.getKey();
                while (kept.size() > 1 && inclusive.getOrDefault(kept, 0.0) < LEAST_DRAWN) {
                    kept = kept.subList(0, kept.size() - 1);
                }
                folded.computeIfAbsent(List.copyOf(kept), first -> new double[2])[side] += entry.getValue();
            }
        }
        return folded.entrySet().stream()
                .map(entry -> new Explanation.Stack(
                        entry.getKey(),
                        compared ? entry.getValue()[0] : Double.NaN,
                        ratio.score() * entry.getValue()[1]))
                .sorted(Comparator.comparing(stack -> stack.frames().toString()))
                .toList();
    }
}
