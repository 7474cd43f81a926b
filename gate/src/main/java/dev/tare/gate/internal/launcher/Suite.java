package dev.tare.gate.internal.launcher;

import static java.util.Objects.requireNonNull;

import dev.tare.core.internal.model.BenchmarkId;
import dev.tare.core.internal.system.BadInputException;
import dev.tare.gate.internal.exchange.BenchmarkCatalog;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The benchmarks that JMH's arguments choose from the modules of one build. */
public final class Suite {
    private final List<HostedModule> modules;
    private final Map<String, HostedModule> owners = new HashMap<>();

    private Suite(List<HostedModule> modules) {
        this.modules = modules;
    }

    /**
     * Loads the modules and checks the arguments.
     *
     * @return empty if the arguments only ask for a list or for help, which has then been printed
     * @throws BadInputException if the arguments are wrong, or choose no benchmark
     */
    public static Optional<Suite> choose(List<BenchmarkModule> modules, List<String> jmhArguments) {
        List<HostedModule> all = host(modules, jmhArguments);
        List<HostedModule> matching = all.size() == 1 ? all : matching(all);
        // Without a match, the first module is left to say what is wrong.
        return validated(matching.isEmpty() ? all.subList(0, 1) : matching, jmhArguments);
    }

    /** As {@link #choose}, but it is no error if there are no modules or no benchmark matches. */
    public static Optional<Suite> chooseIfAny(List<BenchmarkModule> modules, List<String> jmhArguments) {
        List<HostedModule> matching = modules.isEmpty() ? List.of() : matching(host(modules, jmhArguments));
        return matching.isEmpty() ? Optional.empty() : validated(matching, jmhArguments);
    }

    /** By the name of every benchmark that some modules have, the names of its params. */
    public static Map<String, Set<String>> params(List<BenchmarkModule> modules) {
        Map<String, Set<String>> all = new HashMap<>();
        modules.stream()
                .filter(module -> module.classPath().hasBenchmarkList())
                .forEach(module ->
                        all.putAll(new HostedModule(module, List.of()).catalog().params()));
        return all;
    }

    /** One instance of a job for each module; see {@link HostedModule#job}. */
    public <J> List<J> jobs(Class<J> type) {
        return modules.stream().map(module -> module.job(type)).toList();
    }

    /** The catalog of any one module, for questions about the arguments alone. */
    public BenchmarkCatalog arguments() {
        return modules.get(0).catalog();
    }

    /** What the user must know about the options that the benchmarks are run with. */
    public List<String> notes() {
        return modules.stream()
                .flatMap(module -> module.catalog().notes().stream())
                .toList();
    }

    /** The benchmarks of all modules, one for each mode and setting of the params. */
    public synchronized List<BenchmarkId> cases() {
        List<BenchmarkId> cases = new ArrayList<>();
        for (HostedModule module : modules) {
            for (BenchmarkId id : module.catalog().cases()) {
                if (!owners.computeIfAbsent(id.benchmark(), name -> module).equals(module)) {
                    throw new BadInputException("two modules have the benchmark " + id.benchmark()
                            + ", so their results could not be told apart; choose one with --module");
                }
                cases.add(id);
            }
        }
        return cases;
    }

    /** The module that has one of {@link #cases}. */
    public synchronized HostedModule moduleOf(BenchmarkId id) {
        if (owners.isEmpty()) {
            cases();
        }
        return requireNonNull(owners.get(id.benchmark()));
    }

    private static List<HostedModule> host(List<BenchmarkModule> modules, List<String> jmhArguments) {
        List<HostedModule> hosted = modules.stream()
                .filter(module -> module.classPath().hasBenchmarkList())
                .map(module -> new HostedModule(module, List.copyOf(jmhArguments)))
                .toList();
        if (hosted.isEmpty()) {
            throw new BadInputException(new ClassPath(modules.get(0).outputs())
                    + " holds no JMH benchmarks: none of its classes has a @Benchmark method");
        }
        return hosted;
    }

    private static List<HostedModule> matching(List<HostedModule> modules) {
        return modules.stream().filter(module -> module.catalog().matchesAny()).toList();
    }

    /** Every module prints its list of benchmarks, but help is printed once. */
    private static Optional<Suite> validated(List<HostedModule> modules, List<String> jmhArguments) {
        boolean lists = jmhArguments.contains("-l") || jmhArguments.contains("-lp");
        for (HostedModule module : modules) {
            if (!module.catalog().validate() && !lists) {
                return Optional.empty();
            }
        }
        return lists ? Optional.empty() : Optional.of(new Suite(modules));
    }
}
