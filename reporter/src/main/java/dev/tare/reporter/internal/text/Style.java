package dev.tare.reporter.internal.text;

/** Whether text may carry ANSI colours. */
public enum Style {
    PLAIN,
    COLOUR;

    public String bold(String text) {
        return paint("1", text);
    }

    public String dim(String text) {
        return paint("2", text);
    }

    public String warning(String text) {
        return paint("33", text);
    }

    public String error(String text) {
        return paint("31", text);
    }

    private String paint(String code, String text) {
        return this == PLAIN || text.isBlank() ? text : "\033[" + code + "m" + text + "\033[0m";
    }
}
