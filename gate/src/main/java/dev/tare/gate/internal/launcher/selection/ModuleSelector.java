package dev.tare.gate.internal.launcher.selection;

import dev.tare.core.internal.model.BenchmarkId;
import dev.tare.jmh.internal.exchange.ClassNames;
import dev.tare.jmh.internal.exchange.Coverage;
import dev.tare.jmh.internal.exchange.IndirectCall;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Selects among the rows of one module whose two builds differ. */
final class ModuleSelector {
    private final BuildDifference difference;
    private final CallGraph graph;

    /**
     * A benchmark at one setting of its params.
     *
     * @param flags those of its JVM
     */
    record Row(BenchmarkId id, String generated, List<String> flags) {}

    ModuleSelector(BuildDifference difference) {
        this.difference = difference;
        this.graph = new CallGraph(difference.bothSides());
    }

    /** The changes that a row reaches by its bytecode alone. */
    Set<String> byBytecode(Row row) {
        return difference.isEmpty() ? Set.of() : changes(row, reach(row, reach -> {}), Set.of(), Set.of());
    }

    /**
     * Whether a row may be affected in a way that its bytecode does not show, so that it stays in doubt unless it is
     * counted.
     */
    boolean needsCount(Row row) {
        return difference.isBeyondDocuments()
                || (!difference.isEmpty()
                        && reach(row, reach -> {})
                                .indirect(difference.resources.isEmpty() ? IndirectCall.FILE : IndirectCall.RESOURCE)
                                .findAny()
                                .isPresent());
    }

    /** Whether the two builds could give a row different counts. */
    boolean isWorthCounting(Row row) {
        return difference.hasOtherBytes() || needsCount(row);
    }

    /** The changes that a row reaches by its bytecode and by what the probes of both sides have seen it do. */
    Set<String> byBoth(Row row, Coverage seen) {
        Predicate<String> unseen = call -> !seen.indirect().contains(call);
        Reach whole = reach(row, reach -> {
            reach.addExecuted(seen.methods());
            for (int size = 0; size < reach.members.size(); ) {
                size = reach.members.size();
                if (reach.indirect(IndirectCall.REFLECTION).anyMatch(unseen)) {
                    addNamed(reach);
                }
            }
        });
        Set<String> changes = changes(
                row,
                whole,
                seen.opened(),
                Stream.of(IndirectCall.RESOURCE, IndirectCall.FILE)
                        .filter(kind -> whole.indirect(kind).anyMatch(unseen))
                        .collect(Collectors.toSet()));
        if (seen.indirect().stream().anyMatch(IndirectCall.PROCESS::isKindOf)) {
            changes.addAll(everything());
        }
        return changes;
    }

    /** Every change, for a row that starts another program. */
    private Set<String> everything() {
        return union(
                difference.resources,
                Stream.concat(difference.members.stream().map(difference::nameOf), difference.files.names().stream()));
    }

    private Reach reach(Row row, Consumer<Reach> more) {
        return Reach.of(graph, row.generated, row.id.params(), more);
    }

    /**
     * Reflection that was not seen may lead to any class and method that the code names, and to a service's providers.
     */
    private void addNamed(Reach reach) {
        for (String name : List.copyOf(reach.names)) {
            String type = ClassNames.internal(name);
            if (type.matches("[\\w$]+(/[\\w$]+)+")) {
                Stream.concat(Stream.of(type), difference.providers(type))
                        .filter(each -> !graph.classes.declaration(each).external())
                        .forEach(each -> reach.addMethods(
                                each, method -> method.equals("<init>") || reach.names.contains(method)));
            }
        }
    }

    /**
     * The changes that a benchmark can reach.
     *
     * @param opened the resources and files that it was seen to open
     * @param unobserved kinds of reflective or file-opening call in its bytecode that no probe run executed
     */
    private Set<String> changes(Row row, Reach reach, Set<String> opened, Set<IndirectCall> unobserved) {
        Set<String> changes = new TreeSet<>(difference.everywhere);
        reach.members.stream()
                .filter(difference.members::contains)
                .map(difference::nameOf)
                .forEach(changes::add);
        reach.types.forEach(type -> difference.jarOf(type).ifPresent(changes::add));
        inspected(reach).map(difference::nameOf).forEach(changes::add);
        boolean callsNative = reach.indirect(IndirectCall.NATIVE).findAny().isPresent();
        BiPredicate<String, IndirectCall> mayUse = (name, kind) ->
                (callsNative && ChangedFiles.NATIVE.matcher(name).matches())
                        || (unobserved.contains(kind)
                                && !ChangedFiles.DOCUMENT.matcher(name).matches())
                        || Stream.of(reach.names, row.flags, row.id.params().values())
                                .flatMap(Collection::stream)
                                .anyMatch(text -> names(text, name));
        difference.files.names().stream()
                .filter(name -> mayUse.test(name, IndirectCall.FILE))
                .forEach(changes::add);
        difference.resources.stream()
                .filter(name -> mayUse.test(name, IndirectCall.RESOURCE)
                        || opened.stream()
                                .anyMatch(each -> each.equals(name)
                                        || each.endsWith("/" + name)
                                        || name.startsWith(each.endsWith("/") ? each : each + "/")))
                .forEach(changes::add);
        opened.stream()
                .flatMap(difference.files::in)
                .filter(name -> !name.contains("META-INF/"))
                .forEach(changes::add);
        return changes;
    }

    /**
     * The classes whose changed declarations a row can read. JMH's generated code only sets the params by reflection.
     */
    private Stream<String> inspected(Reach reach) {
        return difference.declarations.entrySet().stream()
                .filter(kind -> reach.indirect(kind.getKey()).anyMatch(call -> !call.contains("/jmh_generated/")))
                .flatMap(kind -> kind.getValue().stream())
                .filter(type -> reach.canGetClass(type) || difference.isFoundOnOthers(type));
    }

    /** Whether a text ends in the name of a file or of a service. */
    private static boolean names(String text, String path) {
        int length = path.length() - path.lastIndexOf('/') - 1;
        int from = text.length() - length;
        return from >= 0
                && (from == 0 || !Character.isLetterOrDigit(text.charAt(from - 1)))
                && (text.regionMatches(from, path, path.length() - length, length)
                        || (path.startsWith("META-INF/services/") && path.endsWith(text.replace('/', '.'))));
    }

    private static Set<String> union(Set<String> some, Stream<String> more) {
        return Stream.concat(some.stream(), more).collect(Collectors.toCollection(TreeSet::new));
    }
}
