package dev.tare.jmh.result;

import dev.tare.core.internal.model.Result;
import dev.tare.core.internal.stats.Estimate;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** The result of one benchmark, in one mode and at one setting of its params. Immutable. */
public final class ResultRow {
    private final Result result;

    ResultRow(Result result) {
        this.result = result;
    }

    /** {@return the package, class and method} */
    public String benchmark() {
        return result.id().benchmark();
    }

    /** {@return {@code thrpt}, {@code avgt}, {@code sample} or {@code ss}} */
    public String mode() {
        return result.id().mode().label();
    }

    /** {@return the value of each param} */
    public Map<String, String> params() {
        return result.id().params();
    }

    /** {@return the number of threads} */
    public int threads() {
        return result.id().threads();
    }

    /** {@return JMH's score, with an interval over the forks} */
    public Quantity raw() {
        return quantity(result.score().raw(), result.unit());
    }

    /**
     * {@return the corrected score; empty if the run had no profiler of Tare's, or a finding says why there is none}
     */
    public Optional<Quantity> corrected() {
        return Optional.ofNullable(result.score().corrected()).map(corrected -> score());
    }

    /** {@return the corrected score where there is one, and otherwise the raw one} */
    public Quantity score() {
        return quantity(result.score().best(), result.unit());
    }

    /**
     * The other figures, such as {@code in-loop} or {@code gc.alloc.rate.norm}. Each method of a group has its own
     * {@link #score} here, under its name.
     *
     * @return the figures by name
     */
    public Map<String, Quantity> metrics() {
        Map<String, Quantity> metrics = new TreeMap<>();
        result.metrics().forEach((name, metric) -> metrics.put(name, quantity(metric.estimate(), metric.unit())));
        result.members()
                .forEach((name, score) -> metrics.put(
                        name,
                        new Quantity(
                                score.best(),
                                result.unit(),
                                result.measurement().scale(name).threads())));
        return Collections.unmodifiableMap(metrics);
    }

    /** {@return what is wrong with the benchmark or its run; empty for a sound one} */
    public List<ResultFinding> findings() {
        return result.findings().stream().map(ResultFinding::new).toList();
    }

    @Override
    public String toString() {
        return result.id().describe() + ": " + score();
    }

    private Quantity quantity(Estimate estimate, String unit) {
        return new Quantity(estimate, unit, threads());
    }
}
