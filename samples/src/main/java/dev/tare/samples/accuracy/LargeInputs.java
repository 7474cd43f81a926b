package dev.tare.samples.accuracy;

import static java.util.Objects.requireNonNull;

import dev.tare.core.internal.system.FileTrees;
import dev.tare.core.internal.text.Numbers;
import dev.tare.gate.internal.launcher.HostLoader;
import dev.tare.reporter.internal.compare.Caveats;
import dev.tare.reporter.internal.compare.Comparison;
import dev.tare.reporter.internal.read.ResultReader;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** How long planning, reading a history and bisecting take, each as a whole process, on inputs that are made here. */
final class LargeInputs {
    private static final String TARE_JAR = "${classes##*:}";
    private static final int COMMITS = 30;
    private static final int SLOW_COMMIT = 19;

    private static final String BENCHMARK = """
 package lib;
 import org.openjdk.jmh.annotations.*;
 @State(Scope.Thread) public class Bench%d {
     @Param({%s}) int size;
     @Benchmark public Object run() throws Exception { return Work%1$d.run(size); }
 }""";

    /** Half of them go through reflection, and so need the probe. */
    private static final String WORK = """
 package lib;
 public class Work%d {
     static Object run(int size) throws Exception {
         return %s;
     }
     public static Object dates(int size) {
         var all = new java.util.ArrayList<String>();
         for (int day = 0; day < size * %d; day++) all.add(java.time.LocalDate.ofEpochDay(day + %d).toString());
         return all.size();
     }
 }""";

    private LargeInputs() {}

    private static String work(int number, int times, int start) {
        return WORK.formatted(
                number,
                number % 2 == 0
                        ? "dates(size)"
                        : "Work" + number + ".class.getMethod(\"dates\"," + " int.class).invoke(null, size)",
                times,
                start);
    }

    static void planning(Lab lab, Scorecard card) {
        card.heading("Seconds for ab --plan, with a 512 MB heap");
        for (int methods : List.of(60, 600)) {
            for (int number = 0; number < methods; number++) {
                lab.write(
                        methods + "/src/Bench" + number + ".java",
                        BENCHMARK.formatted(
                                number,
                                IntStream.rangeClosed(1, number % 3 == 0 ? 9 : 8)
                                        .mapToObj(size -> "\"" + size + "\"")
                                        .collect(Collectors.joining(","))));
                lab.write(methods + "/src/Work" + number + ".java", work(number, 1, 0));
            }
            lab.write(methods + "/Work1.java", work(1, 2, 0));
            lab.shell(
                    "" + methods,
                    "javac -proc:none -cp \"$classes\" -d base src/*.java && mkdir -p harness && \"$java\" -cp"
                            + " \"base:$classes\" "
                            + HostLoader.GENERATOR
                            + " harness base $(ls src | sed -n 's/^Bench/lib.&/; s/.java$//p' | grep Bench)"
                            + " && find harness -name '*.java' >sources && javac -proc:none -cp \"base:$classes\""
                            + " -d base @sources && rm -rf"
                            + " new && cp -r base new && javac -d changed Work1.java");
            double same = lab.shell("" + methods, "tare ab base new --plan");
            double changed =
                    lab.shell("" + methods, "cp -r changed/lib new && tare ab base new --plan --out plan.json");
            Comparison plan = requireNonNull(
                    ResultReader.read(lab.file(methods + "/plan.json")).comparison());
            card.target(
                    same <= methods / 12.0 && changed <= methods,
                    "%d rows: %s s for the same bytecode, and %s s to select %d (targets %d and %d)"
                            .formatted(
                                    plan.changes().size(),
                                    Numbers.significant(same),
                                    Numbers.significant(changed),
                                    plan.changes().stream()
                                            .filter(row -> !row.has(Caveats.SAME_CODE))
                                            .count(),
                                    methods / 12,
                                    methods));
        }
    }

    static void history(Lab lab, Scorecard card) {
        card.heading("tare history on 500 benchmarks of 1,000 points, with a 512 MB heap");
        Random random = new Random(1);
        lab.write(
                "data.js",
                IntStream.range(0, 1_000)
                        .mapToObj(run -> IntStream.range(0, 500)
                                .mapToObj(number ->
                                        ("{\"name\": \"a.B.m%d\", \"value\": %s, \"unit\": \"ns/op\", \"extra\":"
                                                        + " \"iterations: 5\\nforks: 3\\nthreads: 1\"}")
                                                .formatted(
                                                        number,
                                                        100
                                                                * Math.exp(0.03 * random.nextGaussian())
                                                                * (number % 10 == 0 && run > 250 + number ? 1.15 : 1)))
                                .collect(Collectors.joining(
                                        ",\n",
                                        "{\"commit\": {\"id\": \"c" + run + "\"}, \"date\": " + run
                                                + ", \"tool\": \"jmh\", \"benches\": [",
                                        "]}")))
                        .collect(Collectors.joining(
                                ",", "window.BENCHMARK_DATA = {\"entries\": {\"Benchmark\": [", "]}}")));
        double seconds = lab.shell("", "tare history data.js >steps.txt");
        card.target(
                seconds < 10 && Lab.read(lab.file("steps.txt")).contains("of 500 series"),
                Numbers.significant(seconds) + " s (target 10), with 50 steps planted: "
                        + Lab.read(lab.file("steps.txt")).lines().findFirst().orElse(""));
    }

    static void bisect(Lab lab, Scorecard card) {
        card.heading(
                "tare bisect on " + COMMITS + " commits, of which one adds 15% and every third changes reached code");
        FileTrees.delete(lab.file("repository"));
        lab.write("repository/src/Bench0.java", BENCHMARK.formatted(0, "\"1\""));
        for (int commit = 0; commit <= COMMITS; commit++) {
            lab.write("repository/src/Work0.java", work(0, commit >= SLOW_COMMIT ? 115 : 100, commit / 3));
            lab.write("repository/src/Work2.java", commit == COMMITS / 2 ? "does not compile" : work(2, commit, 0));
            lab.shell(
                    "repository",
                    "git init -q && git add -A && git -c user.name=Suite -c user.email=suite@localhost commit -q -m"
                            + " 'Commit "
                            + commit + "'");
        }
        double seconds = lab.shell(
                "repository",
                "tare bisect HEAD~" + COMMITS + "..HEAD --build \"javac -proc:none -cp '" + TARE_JAR
                        + "' -d out src/*.java\" out Bench0 >../outcome.txt");
        String outcome = Lab.read(lab.file("outcome.txt"));
        outcome.lines().forEach(card::note);
        card.target(
                seconds <= 900
                        && outcome.lines().anyMatch(line -> line.matches("The commit is \\w+ Commit " + SLOW_COMMIT)),
                "commit " + SLOW_COMMIT + " is to be named within 900 s; it took " + Math.round(seconds) + " s");
    }
}
