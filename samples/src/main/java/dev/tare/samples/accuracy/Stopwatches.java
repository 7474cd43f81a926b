package dev.tare.samples.accuracy;

import dev.tare.core.internal.stats.Summary;
import dev.tare.core.internal.text.Numbers;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Whether {@code exec} agrees with hyperfine, in rounds that alternate between the two. */
final class Stopwatches {
    private static final int ROUNDS = 5;
    private static final Pattern MEAN = Pattern.compile("\"mean\": *([\\d.eE-]+)");

    private Stopwatches() {}

    static void measure(Lab lab, Scorecard card) {
        card.heading("tare exec against hyperfine");
        for (String command : List.of("sleep 0.01", "sleep 0.1", "seq 600000", "seq 7000000")) {
            double[] own = new double[ROUNDS];
            double[] other = new double[ROUNDS];
            for (int i = 0; i < ROUNDS; i++) {
                own[i] = lab.exec("--keep-env --warmup 3 --runs 20 -- " + command)
                        .score()
                        .best()
                        .score();
                other[i] = hyperfineMillis(lab, command);
            }
            double ratio = Summary.median(IntStream.range(0, ROUNDS)
                    .mapToDouble(i -> own[i] / other[i])
                    .toArray());
            card.target(
                    Math.abs(ratio - 1) <= 0.05,
                    "%s: %s ms against %s ms, a median ratio of %s (target 1, within 5%%)"
                            .formatted(
                                    command,
                                    Numbers.significant(Summary.median(own)),
                                    Numbers.significant(Summary.median(other)),
                                    Numbers.significant(ratio)));
        }
    }

    private static double hyperfineMillis(Lab lab, String command) {
        Path file = lab.file("hyperfine.json");
        Lab.run(
                List.of("hyperfine", "-N", "--warmup", "3", "--runs", "20", "--export-json", file.toString(), command),
                lab.file("hyperfine.log").toFile());
        try {
            return 1e3
                    * Double.parseDouble(MEAN.matcher(Files.readString(file))
                            .results()
                            .findFirst()
                            .orElseThrow()
                            .group(1));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
