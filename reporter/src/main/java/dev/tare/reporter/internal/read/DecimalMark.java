package dev.tare.reporter.internal.read;

import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Reads numbers that may have been through a spreadsheet, once all of them together have shown their decimal mark. */
record DecimalMark(char mark) {
    private static final Pattern GROUPING = Pattern.compile("[\\s\u00A0\u202F'’]");
    private static final Pattern COULD_BE_GROUPED = Pattern.compile("-?[1-9]\\d{0,2}[.,]\\d{3}");
    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

    /**
     * The mark that some number shows beyond doubt.
     *
     * @param numbers each with its line
     * @param pointByDefault whether a point is taken for the decimal mark if no number shows
     */
    static DecimalMark of(List<Map.Entry<Integer, String>> numbers, boolean pointByDefault) {
        Map.Entry<Integer, String> doubtful = null;
        for (Map.Entry<Integer, String> number : numbers) {
            String text = GROUPING.matcher(number.getValue()).replaceAll("");
            int last = Math.max(text.lastIndexOf('.'), text.lastIndexOf(','));
            if (COULD_BE_GROUPED.matcher(text).matches()) {
                doubtful = doubtful == null && (text.contains(",") || !pointByDefault) ? number : doubtful;
            } else if (last >= 0) {
                char mark = text.charAt(last);
                return new DecimalMark(text.indexOf(mark) == last ? mark : other(mark));
            }
        }
        if (doubtful != null) {
            throw TableRow.fault(
                    doubtful.getKey(),
                    "cannot tell whether the mark in " + doubtful.getValue()
                            + " is for decimals or for thousands; save the scores with four or more decimals");
        }
        return new DecimalMark('.');
    }

    /** NaN for an empty cell, and for JMH's own "NaN". */
    double parse(int line, String text) {
        if (text.isEmpty() || text.equalsIgnoreCase("NaN")) {
            return Double.NaN;
        }
        String thousands = "(?<=\\d)[" + other(mark) + "](?=\\d{3}(\\D|$))";
        String plain = GROUPING.matcher(text).replaceAll("").replace('\u2212', '-');
        boolean grouped = plain.matches("-?[1-9]\\d{0,2}([" + other(mark) + "]\\d{3})+([" + mark + "]\\d*)?");
        plain = grouped ? plain.replaceAll(thousands, "") : plain;
        if (plain.indexOf(other(mark)) >= 0
                || !NUMBER.matcher(plain.replace(mark, '.')).matches()) {
            throw TableRow.fault(
                    line, "'" + text + "' is not a number with '" + mark + "' as its decimal mark, as the others are");
        }
        return Double.parseDouble(plain.replace(mark, '.'));
    }

    private static char other(char mark) {
        return mark == '.' ? ',' : '.';
    }
}
