package dev.tare.gate.internal.launcher.tools;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/**
 * An element of a POM as it is written, with no inheritance, and with its own properties filled in only where they name
 * an artifact.
 */
record Pom(Path file, Element element) {
    /** Empty if it is no XML. Maven will say so, if the file matters to it. */
    static Optional<Pom> read(Path file) {
        try {
            DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultInstance();
            factory.setAttribute(XMLConstants.ACCESS_EXTERNAL_DTD, "");
            DocumentBuilder parser = factory.newDocumentBuilder();
            parser.setErrorHandler(new DefaultHandler());
            // Maven takes HTML's entities, which XML lacks, and can write a second declaration, and properties with any
            // name, into an effective POM.
            String text = withNamesFilledIn(BuildLog.text(file))
                    .replaceAll(
                            "(?s)<properties>.*?</properties>|^[^<]+|<\\?xml\\s[^>]*>|&(?!(?:amp|lt|gt|quot"
                                    + "|apos);)[a-zA-Z]+;",
                            "");
            return Optional.of(new Pom(
                    file,
                    parser.parse(new org.xml.sax.InputSource(new StringReader(text)))
                            .getDocumentElement()));
        } catch (IOException | ParserConfigurationException | SAXException e) {
            return Optional.empty();
        }
    }

    Path folder() {
        return requireNonNull(file.getParent());
    }

    /** The elements at a path below this one, such as {@code profiles/profile}. */
    List<Pom> all(String path) {
        String[] names = path.split("/", 2);
        List<Pom> found = new ArrayList<>();
        for (Node child = element.getFirstChild(); child != null; child = child.getNextSibling()) {
            if (child instanceof Element named && named.getTagName().equals(names[0])) {
                Pom next = new Pom(file, named);
                found.addAll(names.length == 1 ? List.of(next) : next.all(names[1]));
            }
        }
        return found;
    }

    /** The text of the first element at a path; empty if there is none. */
    String text(String path) {
        return all(path).stream().findFirst().map(Pom::text).orElse("");
    }

    /** All the text within this element. */
    String text() {
        return element.getTextContent().strip();
    }

    /** Whether this project has the coordinates that a dependency, a parent or an effective POM gives. */
    boolean is(Pom coordinates) {
        return fits(text("artifactId"), coordinates.text("artifactId"))
                && (fits(group(), coordinates.group()) || coordinates.group().contains("${"));
    }

    String group() {
        return all("groupId").isEmpty() ? text("parent/groupId") : text("groupId");
    }

    /** A property in a project's own name stands for anything. */
    private static boolean fits(String own, String given) {
        return own.equals(given)
                || (own.contains("${") && given.matches(Pattern.quote(own).replaceAll("\\$\\{[^}]*}", "\\\\E.*\\\\Q")));
    }

    private static String withNamesFilledIn(String pom) {
        return Pattern.compile("(?<=<groupId>|<artifactId>)\\$\\{([\\w.-]+)}")
                .matcher(pom)
                .replaceAll(use -> {
                    Matcher value = Pattern.compile("<" + Pattern.quote(use.group(1)) + ">([^<]*)<")
                            .matcher(pom);
                    return Matcher.quoteReplacement(value.find() ? value.group(1) : use.group());
                });
    }
}
