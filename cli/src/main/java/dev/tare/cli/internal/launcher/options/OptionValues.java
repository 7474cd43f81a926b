package dev.tare.cli.internal.launcher.options;

import dev.tare.cli.internal.launcher.console.Console;
import dev.tare.core.internal.stats.Confidence;
import dev.tare.core.internal.system.BadInputException;
import dev.tare.core.internal.text.Numbers;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads options that are fractions or times. */
public final class OptionValues {
    private static final Pattern TIME = Pattern.compile("(\\d{1,5}(?:\\.\\d+)?) ?(|ms|s|m|min|h)");

    /** From here on, a number without a percent sign could be meant either way. */
    private static final double LEAST_AMBIGUOUS = 0.1;

    private OptionValues() {}

    /** Takes 0.99, 99 or 99%. */
    public static Confidence confidence(String text) {
        double level = parse(text);
        if (!(level > 0 && level < 1) || text.equals("1")) {
            throw new BadInputException(
                    "--confidence takes a probability below 100%, such as 0.99 or 99%, not '" + text + "'");
        }
        return new Confidence(level);
    }

    /** Takes 0.05, 5 or 5%. */
    public static double fraction(String option, String text) {
        double fraction = parse(text);
        if (!(fraction >= 0) || Double.isInfinite(fraction)) {
            throw new BadInputException(option + " takes a percentage such as 5%, not '" + text + "'");
        }
        if (!text.endsWith("%") && Double.parseDouble(text) >= LEAST_AMBIGUOUS) {
            Console.say(option + " " + text + " is read as " + Numbers.brief(100 * fraction)
                    + "%: a bare number below 1 is a fraction, and any other a percentage");
        }
        return fraction;
    }

    /** Splits text at the spaces that are outside quotes. */
    public static List<String> words(String text) {
        return Pattern.compile("(?:\"[^\"]*\"|'[^']*'|\\S)+")
                .matcher(text)
                .results()
                .map(word -> word.group().replaceAll("\"([^\"]*)\"|'([^']*)'", "$1$2"))
                .toList();
    }

    /** Takes 30, 30s, 500ms, 2m, 2min or 1.5h. */
    public static Duration time(String option, String text) {
        Matcher parts = TIME.matcher(text);
        double unitMillis = !parts.matches()
                ? 0
                : switch (parts.group(2)) {
                    case "ms" -> 1;
                    case "m", "min" -> 60e3;
                    case "h" -> 3600e3;
                    default -> 1e3;
                };
        long millis = unitMillis == 0 ? 0 : Math.round(Double.parseDouble(parts.group(1)) * unitMillis);
        if (millis == 0) {
            throw new BadInputException(option + " takes a time such as 500ms, 30s or 2m, not '" + text + "'");
        }
        return Duration.ofMillis(millis);
    }

    /** A number below 1 without a percent sign is a fraction, and any other a percentage. NaN if it is no number. */
    private static double parse(String text) {
        try {
            BigDecimal number = new BigDecimal(text.replaceFirst("%$", ""));
            boolean percent = text.endsWith("%") || number.compareTo(BigDecimal.ONE) >= 0;
            return (percent ? number.scaleByPowerOfTen(-2) : number).doubleValue();
        } catch (NumberFormatException | ArithmeticException e) {
            return Double.NaN;
        }
    }
}
