package dev.tare.gate.internal.launcher.tools;

import dev.tare.core.internal.system.FileTrees;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * The one run of Maven that builds some modules together with all that they take from the same repository, whether or
 * not a POM lists them together. So none of those comes from the local repository, and none need be installed there.
 */
final class MavenReactor {
    private static final String ADDED_SOURCES = "build/plugins/plugin/executions/execution/configuration/sources";
    private final List<Pom> poms;
    private final Set<Pom> modules = new LinkedHashSet<>();
    private final Set<Pom> roots = new LinkedHashSet<>();
    private final Set<String> profiles = new TreeSet<>();

    /** Reads the POMs of a repository, leaving out those that are a test's input or a build's output. */
    MavenReactor(Path top) {
        poms = FileTrees.files(top, File.separator + "pom.xml").stream()
                .filter(file -> !top.relativize(file)
                        .toString()
                        .replace('\\', '/')
                        .matches("(.*/)?(src/(main|test|it)|target|node_modules)/.*"))
                .flatMap(file -> Pom.read(file).stream())
                .toList();
    }

    /** The innermost module that holds a file. */
    Optional<Pom> moduleOf(Path file) {
        return poms.stream()
                .filter(pom -> file.startsWith(pom.folder()))
                .max(Comparator.comparingInt(pom -> pom.folder().getNameCount()));
    }

    /** A module and, all the way down, those that it lists outside any profile. */
    Stream<Pom> withListed(Pom pom) {
        return Stream.concat(
                Stream.of(pom), poms.stream().filter(other -> lists(pom, other)).flatMap(this::withListed));
    }

    /** Adds a module, with the modules that it depends on and the profiles that list any of them. */
    void add(Pom module) {
        if (!modules.add(module)) {
            return;
        }
        Pom root = module;
        for (Optional<Pom> list = listing(root); list.isPresent(); list = listing(root)) {
            root = moduleOf(list.get().file()).orElseThrow();
            if (!list.get().equals(root)) {
                activate(root, list.get());
            }
        }
        roots.add(root);
        dependencies(module).forEach(dependency -> find(dependency, module).ifPresent(this::add));
    }

    /** Activates the profile without which a module would lack JMH, or the folder of one of its benchmarks. */
    void addProfileFor(Pom module, Path source) {
        String folder = module.folder()
                .relativize(source)
                .toString()
                .replace('\\', '/')
                .replaceFirst("^(src/[^/]+|[^/]+).*", "$1");
        boolean hasJmh = lineage(module).stream()
                .flatMap(pom -> pom.all("dependencies/dependency").stream())
                .anyMatch(MavenReactor::isJmh);
        for (Pom pom : lineage(module)) {
            smallest(pom.all("profiles/profile").stream()
                            .filter(profile -> (!hasJmh
                                            && profile.all("dependencies/dependency").stream()
                                                    .anyMatch(MavenReactor::isJmh))
                                    || (!folder.matches("src/(main|test)")
                                            && profile.all(ADDED_SOURCES).stream()
                                                    .anyMatch(sources ->
                                                            sources.text().contains(folder)))))
                    .ifPresent(profile -> activate(pom, profile));
        }
    }

    List<Pom> modules() {
        return List.copyOf(modules);
    }

    /** The POMs that no other lists. */
    List<Pom> roots() {
        return List.copyOf(roots);
    }

    Set<String> profiles() {
        return profiles;
    }

    /** The dependencies of the chosen modules on each other. */
    List<Pom> siblingDependencies() {
        return modules.stream()
                .flatMap(module -> dependencies(module)
                        .filter(dependency -> find(dependency, module).isPresent()))
                .toList();
    }

    /** Naming a profile turns off those of the same POM that are active by default, so they are named too. */
    private void activate(Pom pom, Pom profile) {
        profiles.add(profile.text("id"));
        pom.all("profiles/profile").stream()
                .filter(other -> other.text("activation/activeByDefault").equals("true"))
                .forEach(other -> profiles.add(other.text("id")));
    }

    /** The project, or else the profile, that lists a module. One that is already chosen cannot list its own root. */
    private Optional<Pom> listing(Pom module) {
        return poms.stream()
                .filter(pom -> lists(pom, module))
                .findFirst()
                .or(() -> smallest(poms.stream()
                        .filter(pom -> withListed(module).noneMatch(pom::equals))
                        .flatMap(pom -> pom.all("profiles/profile").stream())
                        .filter(profile -> lists(profile, module))));
    }

    /** Of several profiles that would do, the one that does least besides. */
    private static Optional<Pom> smallest(Stream<Pom> candidates) {
        return candidates.min(Comparator.comparingInt(
                profile -> profile.element().getElementsByTagName("*").getLength()));
    }

    private static boolean lists(Pom list, Pom module) {
        return !list.file().equals(module.file())
                && list.all("modules/module").stream()
                        .map(name -> list.folder().resolve(name.text()).normalize())
                        .anyMatch(path -> path.equals(module.folder()) || path.equals(module.file()));
    }

    private Stream<Pom> dependencies(Pom module) {
        return lineage(module).stream()
                .flatMap(pom -> Stream.of("dependencies/dependency", "profiles/profile/dependencies/dependency")
                        .flatMap(path -> pom.all(path).stream()));
    }

    /** A module and its parents in the repository. */
    private List<Pom> lineage(Pom module) {
        List<Pom> lineage = new ArrayList<>();
        for (Optional<Pom> pom = Optional.of(module);
                pom.isPresent() && !lineage.contains(pom.get());
                pom = pom.get().all("parent").stream().findFirst().flatMap(parent -> find(parent, module))) {
            lineage.add(pom.get());
        }
        return lineage;
    }

    /** The other module with some coordinates, and of several the nearest. */
    private Optional<Pom> find(Pom coordinates, Pom from) {
        return poms.stream()
                .filter(pom -> !pom.equals(from) && pom.is(coordinates))
                .min(Comparator.comparingInt(
                        pom -> from.folder().relativize(pom.folder()).getNameCount()));
    }

    private static boolean isJmh(Pom dependency) {
        return dependency.text("groupId").equals("org.openjdk.jmh");
    }

    /**
     * Sets each property through which a module asks for a sibling to the sibling's own version, which needs no
     * download.
     */
    List<String> siblingVersions() {
        return siblingDependencies().stream()
                .filter(link -> link.text("version").matches("\\$\\{(?!project\\.|pom\\.|parent\\.)[\\w.-]+}"))
                .flatMap(link -> modules.stream()
                        .filter(module -> module.is(link))
                        .map(module -> module.text(module.text("version").isEmpty() ? "parent/version" : "version"))
                        .filter(version -> !version.isEmpty() && !version.contains("${"))
                        .map(version -> "-D" + link.text("version").replaceAll("[${}]", "") + "=" + version))
                .distinct()
                .toList();
    }
}
