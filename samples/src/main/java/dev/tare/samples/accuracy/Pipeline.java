package dev.tare.samples.accuracy;

import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** Steps of library code. The system property {@code plant} names the method that is to be changed. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
public class Pipeline {
    static final List<String> STEPS = List.of("split", "tidy", "day", "price", "count", "label", "order", "checksum");

    private static final String PLANT = System.getProperty("plant", "");
    private static final boolean[] PLANTED = planted();
    private static final Pattern SEMICOLON = Pattern.compile("\\s*;");

    private final ReentrantLock lock = new ReentrantLock();
    private final SplittableRandom random = new SplittableRandom(5);
    private final List<String> rows = Stream.generate(() -> "2026-04-1" + random.nextInt(9) + "; Shop "
                    + random.nextInt(90) + " ;" + random.nextInt(999) + ".25")
            .limit(100)
            .toList();

    private int locked;

    private static boolean[] planted() {
        boolean[] planted = new boolean[STEPS.size()];
        for (int i = 0; i < planted.length; i++) {
            planted[i] = STEPS.get(i).equals(PLANT);
        }
        return planted;
    }

    @Benchmark
    public long report() {
        Map<String, Integer> counts = new HashMap<>();
        List<String> lines = new ArrayList<>();
        for (String row : rows) {
            String[] cells = split(row);
            String shop = tidy(cells[1]);
            lines.add(label(day(cells[0]), shop, price(cells[2]), count(counts, shop)));
        }
        return checksum(order(lines)) + locked;
    }

    /** A slower call. */
    private static String[] split(String row) {
        return PLANTED[0] ? SEMICOLON.split(row, -1) : row.split(";", -1);
    }

    /** An extra step. */
    private static String tidy(String shop) {
        return (PLANTED[1] ? shop.replaceAll(" +", " ") : shop).strip().toLowerCase(Locale.ROOT);
    }

    /** A speed-up. */
    private static LocalDate day(String text) {
        return PLANTED[2]
                ? LocalDate.of(
                        Integer.parseInt(text, 0, 4, 10),
                        Integer.parseInt(text, 5, 7, 10),
                        Integer.parseInt(text, 8, 10, 10))
                : LocalDate.parse(text);
    }

    /** A detour through another type. */
    private static BigDecimal price(String text) {
        return PLANTED[3] ? new BigDecimal(Double.toString(Double.parseDouble(text))) : new BigDecimal(text);
    }

    /** A lock. */
    private int count(Map<String, Integer> counts, String shop) {
        for (int i = 0; PLANTED[4] && i < 8; i++) {
            lock.lock();
            try {
                locked++;
            } finally {
                lock.unlock();
            }
        }
        return counts.merge(shop, 1, Integer::sum);
    }

    /** A formatter in place of concatenation. */
    private static String label(LocalDate day, String shop, BigDecimal price, int count) {
        return PLANTED[5]
                ? String.format(Locale.ROOT, "%s %s %s %s", day, shop, price, count)
                : day + " " + shop + " " + price + " " + count;
    }

    /** Extra allocation. */
    private static List<String> order(List<String> lines) {
        lines.sort(
                PLANTED[6] ? Comparator.comparing(line -> new String(line.toCharArray())) : Comparator.naturalOrder());
        return lines;
    }

    /** A stream in place of a bulk call. */
    private static long checksum(List<String> lines) {
        CRC32 crc = new CRC32();
        for (String line : lines) {
            if (PLANTED[7]) {
                line.chars().boxed().toList().forEach(crc::update);
            } else {
                crc.update(line.getBytes(StandardCharsets.UTF_8));
            }
        }
        return crc.getValue();
    }
}
