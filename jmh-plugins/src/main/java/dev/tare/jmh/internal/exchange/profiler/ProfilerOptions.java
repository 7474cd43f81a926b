package dev.tare.jmh.internal.exchange.profiler;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.TreeMap;
import org.openjdk.jmh.profile.ProfilerException;

/** Parses the text after the colon in {@code -prof name:key=value;key=value}, and answers {@code :help}. */
public final class ProfilerOptions {
    private final Map<String, String> values = new HashMap<>();
    private final Map<String, List<String>> repeated = new HashMap<>();

    /**
     * Parses {@code line}.
     *
     * @param known the help text of each option, by name
     * @throws ProfilerException for a wrong option, and with the help text for {@code help}, as JMH's profilers do
     */
    public ProfilerOptions(String line, String profiler, String description, Map<String, String> known)
            throws ProfilerException {
        for (String option : line.split(";", -1)) {
            String[] pair = option.split("=", 2);
            if (pair[0].equals("help")) {
                throw new ProfilerException(help(profiler, description, known));
            }
            if (known.containsKey(pair[0])) {
                String value = pair.length == 2 ? pair[1] : "";
                values.put(pair[0], value);
                repeated.putIfAbsent(pair[0], new ArrayList<>());
                repeated.get(pair[0]).add(value);
            } else if (!option.isEmpty()) {
                throw new ProfilerException(profiler + " has no option '" + pair[0] + "'");
            }
        }
    }

    /** The value of an option that takes a whole number from {@code min} to {@code max}, if it was given. */
    public OptionalInt number(String name, int min, int max) throws ProfilerException {
        String text = values.get(name);
        if (text == null) {
            return OptionalInt.empty();
        }
        if (!text.matches("\\d{1,9}") || Integer.parseInt(text) < min || Integer.parseInt(text) > max) {
            throw new ProfilerException(
                    name + " takes a whole number from " + min + " to " + max + ", not '" + text + "'");
        }
        return OptionalInt.of(Integer.parseInt(text));
    }

    /** The value of an option that takes any text, if it was given. */
    public Optional<String> text(String name) throws ProfilerException {
        if (values.getOrDefault(name, name).isBlank()) {
            throw new ProfilerException(name + " needs a value");
        }
        return Optional.ofNullable(values.get(name));
    }

    /** Every value of an option that may be given several times. */
    public List<String> texts(String name) throws ProfilerException {
        List<String> texts = repeated.getOrDefault(name, List.of());
        for (String text : texts) {
            if (text.isBlank()) {
                throw new ProfilerException(name + " needs a value");
            }
        }
        return texts;
    }

    /** An option that is on if it is given alone, or as {@code true} or {@code 1}. */
    public boolean flag(String name, boolean usual) throws ProfilerException {
        String text = values.get(name);
        return text == null
                ? usual
                : switch (text) {
                    case "", "true", "1" -> true;
                    case "false", "0" -> false;
                    default -> throw new ProfilerException(name + " takes true or false, not '" + text + "'");
                };
    }

    private static String help(String profiler, String description, Map<String, String> known) {
        StringBuilder help = new StringBuilder(profiler + ": " + description + "\n\n");
        help.append("Usage: -prof <profiler-name>:opt1=value1;opt2=value2\n\n");
        SortedMap<String, String> options = new TreeMap<>(known);
        options.put("help", "Display help.");
        options.forEach((name, text) -> help.append(String.format(Locale.ROOT, "  %-10s %s\n", name, text)));
        return help.toString();
    }

    /** The words of an option that takes a list with commas; none if it was not given. */
    public List<String> list(String name) throws ProfilerException {
        String text = values.get(name);
        List<String> words = text == null ? List.of() : List.of(text.split(",", -1));
        if (text != null && !text.matches("[\\p{L}\\p{N}_$.]+(,[\\p{L}\\p{N}_$.]+)*")) {
            throw new ProfilerException(name + " takes the starts of class names, such as a.b,c.D, not '" + text + "'");
        }
        return words;
    }
}
