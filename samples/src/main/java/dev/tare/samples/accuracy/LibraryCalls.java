package dev.tare.samples.accuracy;

import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.zip.CRC32;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/**
 * Single calls into the JDK's libraries. With the property {@code chained}, a call reaches its inputs only through the
 * result of the one before, so that a plain loop cannot overlap them.
 */
@State(Scope.Thread)
public class LibraryCalls {
    private static final Call CALL = Call.valueOf(System.getProperty("step", "HASH_MAP"));
    private static final boolean CHAINED = Boolean.getBoolean("chained");

    private final Operands first = new Operands();
    private final Operands[] twice = {first, first};
    private long last;

    /** What is called. */
    public enum Call {
        HASH_MAP,
        PARSE_INT,
        ARRAY_HASH,
        CRC,
        EXPONENTIAL,
        RANDOM,
        EPOCH_DAY,
        BIG_INTEGER,
        SORT_SOMETIMES
    }

    private static final class Operands {
        final Map<Integer, Integer> squares = new HashMap<>(Map.of(1, 1, 2, 4, 3, 9));
        final byte[] bytes = "The quick brown fox jumps over".getBytes(StandardCharsets.US_ASCII);
        final CRC32 crc = new CRC32();
        final Random random = new Random(1);
        final int[] unsorted = random.ints(1 << 12).toArray();
        Integer key = 2;
        String digits = "1234567";
        double real = 1.5;
        LocalDate date = LocalDate.of(2001, 9, 9);
        BigInteger big = BigInteger.valueOf(1_000_000_007);
        int calls;
    }

    @Benchmark
    public long plain() {
        return perform();
    }

    @Benchmark
    public long fixture(Chains.PerInvocation fixture) {
        return perform();
    }

    private long perform() {
        if (!CHAINED) {
            return call(first);
        }
        last = call(twice[(int) (last >>> 63)]);
        return last;
    }

    private static long call(Operands with) {
        if (CALL == Call.HASH_MAP) {
            return with.squares.getOrDefault(with.key, with.key);
        } else if (CALL == Call.PARSE_INT) {
            return Integer.parseInt(with.digits);
        } else if (CALL == Call.ARRAY_HASH) {
            return Arrays.hashCode(with.bytes);
        } else if (CALL == Call.CRC) {
            with.crc.reset();
            with.crc.update(with.bytes);
            return with.crc.getValue();
        } else if (CALL == Call.EXPONENTIAL) {
            return Double.doubleToRawLongBits(Math.exp(with.real));
        } else if (CALL == Call.RANDOM) {
            return (long) (with.random.nextInt() >>> 1);
        } else if (CALL == Call.EPOCH_DAY) {
            return with.date.toEpochDay();
        } else if (CALL == Call.BIG_INTEGER) {
            return with.big.multiply(with.big).longValue();
        }
        if ((++with.calls & 0x1FFF) == 0) {
            int[] copy = with.unsorted.clone();
            Arrays.sort(copy);
            return copy[copy.length - 1];
        }
        return Arrays.hashCode(with.bytes);
    }
}
