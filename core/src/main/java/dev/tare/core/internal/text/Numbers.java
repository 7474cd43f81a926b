package dev.tare.core.internal.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Rounds numbers to the digits that a measurement can support. */
public final class Numbers {
    private static final MathContext THREE_DIGITS = new MathContext(3);

    private Numbers() {}

    /** Three significant digits, and every digit of the whole part: 0.312, 35.6, 11124. */
    public static String significant(double value) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? "?" : "inf";
        }
        double size = Math.abs(value);
        if (size == 0) {
            return "0";
        }
        if (size < 1e-4 || size >= 1e10) {
            return String.format(Locale.ROOT, "%.2e", value);
        }
        BigDecimal rounded = new BigDecimal(value).round(THREE_DIGITS);
        int decimals = rounded.scale() + 3 - rounded.precision();
        return (decimals > 0 ? rounded.setScale(decimals) : BigDecimal.valueOf(Math.round(value))).toPlainString();
    }

    /** As {@link #significant}, without trailing zeros, for counts and settings: 1, 1.5, 0.001. */
    public static String brief(double value) {
        String text = significant(value);
        return text.contains(".") && !text.contains("e") ? text.replaceFirst("\\.?0+$", "") : text;
    }

    /** A count with commas between its thousands: 41,000. */
    public static String grouped(long count) {
        return String.format(Locale.ROOT, "%,d", count);
    }

    /** A fraction as a percentage: 76%, 4.3%. */
    public static String percent(double fraction) {
        if (!Double.isFinite(fraction) || Math.abs(fraction) > 1e6) {
            return significant(100 * fraction) + "%";
        }
        boolean small = Math.abs(fraction) < 0.0995;
        return BigDecimal.valueOf(Math.round(fraction * (small ? 1000 : 100)), small ? 1 : 0) + "%";
    }

    /** A duration in the unit that suits it: 27.1 ns, 1.20 ms. */
    public static String duration(double ns) {
        ReadableUnit unit = ReadableUnit.ofTime(ns);
        return unit.format(ns) + " " + unit.name();
    }

    /** A time as an option takes it, rounded up: 40s, 12m, 3h. */
    public static String roughTime(double ns) {
        long seconds = 10 * (long) Math.ceil(ns / 10e9);
        return seconds < 120
                ? seconds + "s"
                : seconds < 3 * 3600 ? (seconds + 59) / 60 + "m" : (seconds + 3599) / 3600 + "h";
    }
}
