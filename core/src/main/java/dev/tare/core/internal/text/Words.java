package dev.tare.core.internal.text;

import java.util.List;

/** Small pieces of English. */
public final class Words {
    private Words() {}

    /** "a", "a and b", or "a, b and c". */
    public static String list(List<String> items) {
        int last = items.size() - 1;
        return last < 1
                ? String.join("", items)
                : String.join(", ", items.subList(0, last)) + " and " + items.get(last);
    }

    /** The same with no more than {@code most} named, as in "a, b and 3 more". */
    public static String list(List<String> items, int most) {
        return items.size() <= most
                ? list(items)
                : String.join(", ", items.subList(0, most)) + " and " + (items.size() - most) + " more";
    }

    /** "1 pair" or "3 pairs". */
    public static String count(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    /** The name of a class or a method, or a text that holds one, without its package. */
    public static String withoutPackage(String name) {
        return name.replaceAll("(?<![\\w.$])([a-z]\\w*\\.)+(?=[A-Z])", "");
    }
}
