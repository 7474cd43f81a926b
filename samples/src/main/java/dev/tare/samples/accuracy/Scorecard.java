package dev.tare.samples.accuracy;

import dev.tare.core.internal.stats.Estimate;
import dev.tare.core.internal.text.Numbers;
import dev.tare.reporter.internal.text.Style;
import dev.tare.reporter.internal.text.Table;

/** Prints the suite's tables and verdicts, and remembers whether every target was met. */
final class Scorecard {
    private boolean allMet = true;

    void heading(String text) {
        System.out.println("\n== " + text + "\n");
    }

    void table(Table table) {
        table.lines(Style.PLAIN).forEach(System.out::println);
        System.out.println();
    }

    void target(boolean met, String figure) {
        allMet &= met;
        System.out.println((met ? "met     " : "MISSED  ") + figure);
    }

    void note(String figure) {
        System.out.println("        " + figure);
    }

    boolean allMet() {
        return allMet;
    }

    static String interval(Estimate estimate) {
        return Numbers.significant(estimate.low()) + " .. " + Numbers.significant(estimate.high());
    }
}
