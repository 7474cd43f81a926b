package dev.tare.jmh.internal.probe.work;

import dev.tare.jmh.internal.exchange.MethodWork;
import dev.tare.jmh.internal.exchange.WorkCount;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** Puts the work of some calls down to the methods that did it. */
public final class WorkByMethod {
    private WorkByMethod() {}

    /** Takes the number of calls, and of the operations that they stand for. */
    public static WorkCount.Window of(Tally tally, long calls, double operations) {
        Map<String, List<Caller>> callers = new HashMap<>();
        List<CountedMethod> ran = new ArrayList<>();
        for (CountedMethod method : tally.methods()) {
            if (tally.work(method, ThreadCounter.CALL) > 0) {
                ran.add(method);
                for (CountedMethod.Site site : method.calls()) {
                    long count = tally.count(method, site.slot(), ThreadCounter.CALL);
                    if (count > 0) {
                        callers.computeIfAbsent(site.name() + site.descriptor(), first -> new ArrayList<>())
                                .add(new Caller(method.name(), site.owner(), count));
                    }
                }
            }
        }
        // The sums must not depend on the order of a table.
        ran.sort(Comparator.comparing(CountedMethod::key));
        SortedMap<String, MethodWork> byName = new TreeMap<>();
        for (CountedMethod method : ran) {
            long path = 0;
            for (int slot = 0; slot < method.hashes().length; slot++) {
                path += method.hashes()[slot] * tally.count(method, slot, ThreadCounter.CALL);
            }
            byName.merge(
                    method.name(),
                    new MethodWork(
                            method.name(),
                            method.jdk(),
                            method.code(),
                            path,
                            tally.work(method, ThreadCounter.CALL) / operations,
                            0,
                            entries(tally, method) / operations,
                            callersOf(method, callers, operations)),
                    MethodWork::plus);
        }
        return new WorkCount.Window(calls, List.copyOf(byName.values()));
    }

    private record Caller(String name, String calleeOwner, long count) {}

    /** A method that begins with a loop runs its first block on each turn too. */
    private static double entries(Tally tally, CountedMethod method) {
        long entries = tally.count(method, 1, ThreadCounter.CALL);
        for (CountedMethod.Loop loop : method.loops()) {
            for (int edge : loop.header() == 1 ? loop.backEdges() : List.<Integer>of()) {
                entries -= tally.count(method, edge, ThreadCounter.CALL);
            }
        }
        return (double) Math.max(0, entries);
    }

    /** The calls that name the method's class or, if there are none, those of any method with its signature. */
    private static Map<String, Double> callersOf(
            CountedMethod method, Map<String, List<Caller>> callers, double operations) {
        int dot = method.key().indexOf('.');
        List<Caller> alike = callers.getOrDefault(method.key().substring(dot + 1), List.of());
        List<Caller> direct = alike.stream()
                .filter(caller -> caller.calleeOwner.equals(method.key().substring(0, dot)))
                .toList();
        Map<String, Double> counts = new HashMap<>();
        (direct.isEmpty() ? alike : direct)
                .forEach(caller -> counts.merge(caller.name, caller.count / operations, Double::sum));
        return counts;
    }
}
