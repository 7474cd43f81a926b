package dev.tare.jmh.internal.cli;

import dev.tare.core.internal.stats.Confidence;
import dev.tare.reporter.internal.files.BadInputException;
import java.math.BigDecimal;

/** Reads options that are fractions. */
final class Fractions {
    static final String CONFIDENCE_HELP = "Of the intervals, such as 99%% (default: 95%%).";

    private Fractions() {}

    /** Takes 0.99, 99 or 99%. */
    static Confidence confidence(String text) {
        double level = parse(text);
        if (!(level > 0 && level < 1) || text.equals("1")) {
            throw new BadInputException(
                    "--confidence takes a probability below 100%, such as 0.99 or 99%, not '" + text + "'");
        }
        return new Confidence(level);
    }

    /** Takes 0.05, 5 or 5%. */
    static double threshold(String text) {
        double threshold = parse(text);
        if (!(threshold >= 0) || Double.isInfinite(threshold)) {
            throw new BadInputException("--threshold takes a percentage such as 5%, not '" + text + "'");
        }
        return threshold;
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
