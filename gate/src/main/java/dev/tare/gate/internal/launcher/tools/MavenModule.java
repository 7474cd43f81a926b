package dev.tare.gate.internal.launcher.tools;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import dev.tare.core.internal.system.BadInputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.maven.model.Dependency;
import org.apache.maven.model.Model;
import org.apache.maven.model.ModelBase;
import org.apache.maven.model.Parent;
import org.apache.maven.model.io.xpp3.MavenXpp3Reader;
import org.codehaus.plexus.util.xml.pull.XmlPullParserException;
import org.jspecify.annotations.Nullable;

/** A POM as it is written: nothing is inherited, and only the properties that name an artifact are filled in. */
final class MavenModule {
    private static final String END = "</project>";

    private final Path file;
    private final Model model;

    private MavenModule(Path file, Model model) {
        this.file = file;
        this.model = model;
        Stream.concat(Stream.of(model), model.getProfiles().stream())
                .flatMap(part -> part.getDependencies().stream())
                .forEach(dependency -> {
                    dependency.setGroupId(filledIn(dependency.getGroupId()));
                    dependency.setArtifactId(filledIn(dependency.getArtifactId()));
                });
    }

    /** Empty if the file is no POM. Maven will say so, if the file matters to it. */
    static Optional<MavenModule> read(Path file) {
        // Maven 4 calls a module a subproject. Reading each byte as a character leaves the file's own encoding as it
        // is.
        try (InputStream in = new ByteArrayInputStream(Files.readString(file, ISO_8859_1)
                .replaceAll("(</?)subproject(s?\\s*/?>)", "$1module$2")
                .getBytes(ISO_8859_1))) {
            Model model = new MavenXpp3Reader().read(in, false);
            inferParent(file, model.getParent());
            inferModules(file, model);
            return Optional.of(new MavenModule(file, model));
        } catch (IOException | XmlPullParserException e) {
            return Optional.empty();
        }
    }

    /** Maven 4 takes what a parent's coordinates lack from the POM at its relative path. */
    private static void inferParent(Path file, @Nullable Parent parent) {
        if (parent == null
                || (parent.getGroupId() != null && parent.getArtifactId() != null && parent.getVersion() != null)) {
            return;
        }
        Path named = file.resolveSibling(parent.getRelativePath()).normalize();
        Path pom = Files.isDirectory(named) ? named.resolve("pom.xml") : named;
        Optional.of(pom)
                .filter(other -> other.getNameCount() < file.getNameCount()
                        || !Files.isRegularFile(other)
                        || !BuildLog.text(other).contains("<parent"))
                .flatMap(MavenModule::read)
                .ifPresent(found -> {
                    parent.setGroupId(found.groupId());
                    parent.setArtifactId(found.artifactId());
                    parent.setVersion(found.version());
                });
    }

    /** In Maven 4, an aggregator that lists no modules has each folder below it that holds a POM. */
    private static void inferModules(Path file, Model model) {
        if (model.getPackaging().equals("pom")
                && model.getModules().isEmpty()
                && model.getModelVersion() != null
                && !model.getModelVersion().equals("4.0.0")) {
            Stream.ofNullable(file.resolveSibling("").toFile().list())
                    .flatMap(Stream::of)
                    .sorted()
                    .filter(name ->
                            Files.isRegularFile(file.resolveSibling(name).resolve("pom.xml")))
                    .forEach(model::addModule);
        }
    }

    /**
     * Reads what {@code help:effective-pom} wrote. That is not always XML: it can have a second declaration, and
     * properties with any name. So each project is cut out of the text, without its properties, which have been filled
     * in already.
     */
    static List<MavenModule> readEffective(Path file) {
        List<MavenModule> modules = new ArrayList<>();
        String text = BuildLog.text(file).replaceAll("(?s)<properties>.*?</properties>", "");
        // A plugin's configuration may have an element of this name too, but that has no modelVersion.
        Matcher start =
                Pattern.compile("<project(\\s[^>]*)?>\\s*<modelVersion>").matcher(text);
        List<Integer> starts = start.results().map(MatchResult::start).toList();
        for (int i = 0; i < starts.size(); i++) {
            int end = text.lastIndexOf(END, i + 1 < starts.size() ? starts.get(i + 1) : text.length());
            try {
                Reader project =
                        new StringReader(text.substring(starts.get(i), Math.max(starts.get(i), end + END.length())));
                modules.add(new MavenModule(file, new MavenXpp3Reader().read(project, false)));
            } catch (IOException | XmlPullParserException e) {
                throw new BadInputException("Maven's effective POM " + file + " cannot be read: " + e.getMessage(), e);
            }
        }
        return modules;
    }

    Path file() {
        return file;
    }

    Path folder() {
        return requireNonNull(file.getParent());
    }

    Model model() {
        return model;
    }

    String groupId() {
        return filledIn(ownOrParents(model.getGroupId(), Parent::getGroupId));
    }

    String artifactId() {
        return filledIn(model.getArtifactId());
    }

    String version() {
        return ownOrParents(model.getVersion(), Parent::getVersion);
    }

    /** Whether this module has the coordinates that a dependency, a parent or an effective POM gives. */
    boolean is(@Nullable String group, @Nullable String artifact) {
        return group != null
                && artifact != null
                && matches(artifactId(), artifact)
                && (matches(groupId(), group) || group.contains("${") || group.isEmpty());
    }

    boolean is(Dependency dependency) {
        return is(dependency.getGroupId(), dependency.getArtifactId());
    }

    private String ownOrParents(@Nullable String own, Function<Parent, @Nullable String> ofParent) {
        String value = own != null || model.getParent() == null ? own : ofParent.apply(model.getParent());
        return Objects.requireNonNullElse(value, "");
    }

    private String filledIn(@Nullable String name) {
        String text = Objects.requireNonNullElse(name, "");
        for (ModelBase part :
                Stream.concat(Stream.of(model), model.getProfiles().stream()).toList()) {
            for (String property : part.getProperties().stringPropertyNames()) {
                text = text.replace("${" + property + "}", part.getProperties().getProperty(property));
            }
        }
        return text;
    }

    /** A property that is left in a module's own name stands for any text. */
    private static boolean matches(String own, String given) {
        return own.equals(given)
                || (own.contains("${") && given.matches(Pattern.quote(own).replaceAll("\\$\\{[^}]*}", "\\\\E.*\\\\Q")));
    }
}
