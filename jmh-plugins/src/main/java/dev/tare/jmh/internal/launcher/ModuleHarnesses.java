package dev.tare.jmh.internal.launcher;

import static java.util.Objects.requireNonNull;

import dev.tare.core.internal.model.BenchmarkId;
import dev.tare.core.internal.model.Measurement;
import dev.tare.core.internal.model.MethodCheck;
import dev.tare.core.internal.model.Origin;
import dev.tare.core.internal.system.BadInputException;
import dev.tare.jmh.internal.exchange.Harness;
import dev.tare.jmh.internal.exchange.JvmChoice;
import dev.tare.jmh.internal.exchange.ProbeAnswer;
import dev.tare.jmh.internal.exchange.ProfileTask;
import dev.tare.jmh.internal.exchange.StatusLog;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The harnesses of a project's modules as one. Each benchmark goes to the module that has it. */
final class ModuleHarnesses implements Harness {
    private final List<Harness> all;
    private final Map<String, Harness> owners = new HashMap<>();
    private volatile List<Harness> chosen;

    ModuleHarnesses(List<Harness> all) {
        this.all = all;
        this.chosen = all;
    }

    @Override
    public boolean prepare(List<String> jmhArguments) {
        List<Harness> matching =
                all.stream().filter(each -> each.matchesAny(jmhArguments)).toList();
        boolean lists = jmhArguments.contains("-l") || jmhArguments.contains("-lp");
        chosen = matching.isEmpty() ? all.subList(0, 1) : matching;
        owners.clear();
        for (Harness harness : chosen) {
            if (!harness.prepare(jmhArguments) && !lists) {
                return false;
            }
        }
        return !lists;
    }

    @Override
    public boolean matchesAny(List<String> jmhArguments) {
        return all.stream().anyMatch(each -> each.matchesAny(jmhArguments));
    }

    @Override
    public synchronized List<BenchmarkId> cases() {
        List<BenchmarkId> cases = new ArrayList<>();
        for (Harness harness : chosen) {
            for (BenchmarkId id : harness.cases()) {
                if (!owners.computeIfAbsent(id.benchmark(), name -> harness).equals(harness)) {
                    throw new BadInputException("two modules have the benchmark " + id.benchmark()
                            + ", so their results could not be told apart; choose one with --module");
                }
                cases.add(id);
            }
        }
        return cases;
    }

    @Override
    public boolean uses(String profiler) {
        return chosen.get(0).uses(profiler);
    }

    @Override
    public Given given() {
        return chosen.get(0).given();
    }

    @Override
    public List<String> notes() {
        return chosen.stream().flatMap(each -> each.notes().stream()).toList();
    }

    @Override
    public Declared declared(BenchmarkId id) {
        return owner(id).declared(id);
    }

    @Override
    public List<MethodCheck> check(Duration limit, Duration budget, boolean growth) {
        return chosen.stream()
                .flatMap(each -> each.check(limit, budget.dividedBy(chosen.size()), growth).stream())
                .toList();
    }

    @Override
    public Map<BenchmarkId, ProbeAnswer> ask(
            ProbeAnswer.Question question, List<BenchmarkId> ids, JvmChoice jvm, Duration limit, Duration budget) {
        Map<BenchmarkId, ProbeAnswer> answers = new HashMap<>();
        ids.stream()
                .collect(Collectors.groupingBy(this::owner))
                .forEach((harness, own) -> answers.putAll(harness.ask(
                        question,
                        own,
                        jvm,
                        limit,
                        budget.multipliedBy(own.size()).dividedBy(ids.size()))));
        return answers;
    }

    @Override
    public ProfileTask.Answer profile(BenchmarkId id, Duration warmUp, boolean allocation, JvmChoice jvm)
            throws IOException {
        return owner(id).profile(id, warmUp, allocation, jvm);
    }

    @Override
    public void run(Plan plan, StatusLog log, Origin origin) {
        for (Harness harness : chosen) {
            List<BenchmarkId> own = plan.cases() == null
                    ? null
                    : plan.cases().stream()
                            .filter(id -> owner(id).equals(harness))
                            .toList();
            harness.run(new Plan(own, plan.smoke(), plan.precision(), plan.maxTime(), plan.hugePages()), log, origin);
        }
    }

    @Override
    public Measurement fork(Launch launch, Runnable launching, StatusLog log, Origin origin) {
        return owner(launch.id()).fork(launch, launching, log, origin);
    }

    @Override
    public Outcome stop() {
        List<Outcome> outcomes = chosen.stream().map(Harness::stop).toList();
        return new Outcome(
                outcomes.stream().flatMap(each -> each.measurements().stream()).toList(),
                outcomes.stream().flatMap(each -> each.failures().stream()).toList());
    }

    @Override
    public List<byte[]> jmhResults() {
        return chosen.stream().flatMap(each -> each.jmhResults().stream()).toList();
    }

    @Override
    public void writeJmhResult(List<byte[]> results) {
        chosen.get(0).writeJmhResult(results);
    }

    private synchronized Harness owner(BenchmarkId id) {
        if (owners.isEmpty()) {
            cases();
        }
        return requireNonNull(owners.get(id.benchmark()));
    }
}
