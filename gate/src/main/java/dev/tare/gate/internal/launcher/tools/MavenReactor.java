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
import org.apache.maven.model.Dependency;
import org.apache.maven.model.ModelBase;
import org.apache.maven.model.Plugin;
import org.apache.maven.model.Profile;
import org.codehaus.plexus.util.xml.Xpp3Dom;
import org.jspecify.annotations.Nullable;

/**
 * The one run of Maven that builds some modules together with all that they take from the same repository, whether or
 * not a POM lists them together. So none of those comes from the local repository, and none need be installed there.
 */
final class MavenReactor {

    private final List<MavenModule> poms;
    private final Set<MavenModule> modules = new LinkedHashSet<>();
    private final Set<MavenModule> roots = new LinkedHashSet<>();
    private final Set<String> profiles = new TreeSet<>();

    /** A POM, or one of its profiles, as something that can list modules. */
    private record Listing(MavenModule pom, ModelBase part) {
        boolean lists(MavenModule module) {
            return !pom.equals(module)
                    && part.getModules().stream()
                            .map(name -> pom.folder().resolve(name).normalize())
                            .anyMatch(path -> path.equals(module.folder()) || path.equals(module.file()));
        }
    }

    /** Reads the POMs of a repository, leaving out those that are a test's input or a build's output. */
    MavenReactor(Path top) {
        poms = FileTrees.files(top, File.separator + "pom.xml").stream()
                .filter(file -> !top.relativize(file)
                        .toString()
                        .replace('\\', '/')
                        .matches("(.*/)?(src/(main|test|it)|target|node_modules)/.*"))
                .flatMap(file -> MavenModule.read(file).stream())
                .toList();
    }

    /** The innermost module that holds a file. */
    Optional<MavenModule> moduleOf(Path file) {
        return poms.stream()
                .filter(pom -> file.startsWith(pom.folder()))
                .max(Comparator.comparingInt(pom -> pom.folder().getNameCount()));
    }

    /** A module and, all the way down, those that it lists outside any profile. */
    Stream<MavenModule> withListed(MavenModule pom) {
        return Stream.concat(
                Stream.of(pom),
                poms.stream().filter(new Listing(pom, pom.model())::lists).flatMap(this::withListed));
    }

    /** Adds a module, with the modules that it depends on and the profiles that list any of them. */
    void add(MavenModule module) {
        if (!modules.add(module)) {
            return;
        }
        MavenModule root = module;
        for (Optional<Listing> list = listing(root); list.isPresent(); list = listing(root)) {
            root = list.get().pom();
            if (list.get().part() instanceof Profile profile) {
                activate(root, profile);
            }
        }
        roots.add(root);
        dependencies(module)
                .forEach(dependency -> find(dependency.getGroupId(), dependency.getArtifactId(), module)
                        .ifPresent(this::add));
    }

    /** Activates the profile without which a module would lack JMH, or the folder of one of its benchmarks. */
    void addProfileFor(MavenModule module, Path source) {
        String folder = module.folder()
                .relativize(source)
                .toString()
                .replace('\\', '/')
                .replaceFirst("^(src/[^/]+|[^/]+).*", "$1");
        boolean hasJmh = lineage(module).stream()
                .flatMap(pom -> pom.model().getDependencies().stream())
                .anyMatch(MavenReactor::isJmh);
        for (MavenModule pom : lineage(module)) {
            pom.model().getProfiles().stream()
                    .filter(profile ->
                            (!hasJmh && profile.getDependencies().stream().anyMatch(MavenReactor::isJmh))
                                    || (!folder.matches("src/(main|test)")
                                            && addedSources(profile).anyMatch(added -> added.contains(folder))))
                    .min(Comparator.comparingInt(MavenReactor::size))
                    .ifPresent(profile -> activate(pom, profile));
        }
    }

    List<MavenModule> modules() {
        return List.copyOf(modules);
    }

    /** Every POM of the repository. */
    List<MavenModule> all() {
        return poms;
    }

    /** The POMs that no other lists. */
    List<MavenModule> roots() {
        return List.copyOf(roots);
    }

    Set<String> profiles() {
        return profiles;
    }

    /** The dependencies of the chosen modules on each other. */
    List<Dependency> siblingDependencies() {
        return modules.stream()
                .flatMap(module -> dependencies(module)
                        .filter(dependency -> find(dependency.getGroupId(), dependency.getArtifactId(), module)
                                .isPresent()))
                .toList();
    }

    /** Naming a profile turns off those of the same POM that are active by default, so they are named too. */
    private void activate(MavenModule pom, Profile profile) {
        profiles.add(profile.getId());
        pom.model().getProfiles().stream()
                .filter(other ->
                        other.getActivation() != null && other.getActivation().isActiveByDefault())
                .forEach(other -> profiles.add(other.getId()));
    }

    /** The POM that lists a module, or else the smallest profile that does. A module's own descendants do not count. */
    private Optional<Listing> listing(MavenModule module) {
        return poms.stream()
                .map(pom -> new Listing(pom, pom.model()))
                .filter(list -> list.lists(module))
                .findFirst()
                .or(() -> poms.stream()
                        .filter(pom -> withListed(module).noneMatch(pom::equals))
                        .flatMap(pom -> pom.model().getProfiles().stream().map(profile -> new Listing(pom, profile)))
                        .filter(list -> list.lists(module))
                        .min(Comparator.comparingInt(list -> size((Profile) list.part()))));
    }

    /** How much a profile changes. Of several that would do, the smallest has the fewest side effects. */
    private static int size(Profile profile) {
        return profile.getModules().size()
                + profile.getProperties().size()
                + profile.getDependencies().size()
                + plugins(profile)
                        .mapToInt(plugin -> 1 + plugin.getExecutions().size())
                        .sum();
    }

    private static Stream<Plugin> plugins(Profile profile) {
        return Stream.ofNullable(profile.getBuild()).flatMap(build -> build.getPlugins().stream());
    }

    /** The source folders that a profile adds, as build-helper-maven-plugin takes them. */
    private static Stream<String> addedSources(Profile profile) {
        return plugins(profile)
                .flatMap(plugin -> plugin.getExecutions().stream())
                .flatMap(execution -> Stream.ofNullable((Xpp3Dom) execution.getConfiguration()))
                .flatMap(configuration -> Stream.of(configuration.getChildren("sources")))
                .flatMap(sources -> Stream.concat(Stream.of(sources), Stream.of(sources.getChildren())))
                .flatMap(source -> Stream.ofNullable(source.getValue()));
    }

    private Stream<Dependency> dependencies(MavenModule module) {
        return lineage(module).stream()
                .flatMap(pom -> Stream.concat(Stream.of(pom.model()), pom.model().getProfiles().stream()))
                .flatMap(part -> part.getDependencies().stream());
    }

    /** A module and its parents in the repository. */
    private List<MavenModule> lineage(MavenModule module) {
        List<MavenModule> lineage = new ArrayList<>();
        for (Optional<MavenModule> pom = Optional.of(module);
                pom.isPresent() && !lineage.contains(pom.get());
                pom = Optional.ofNullable(pom.get().model().getParent())
                        .flatMap(parent -> find(parent.getGroupId(), parent.getArtifactId(), module))) {
            lineage.add(pom.get());
        }
        return lineage;
    }

    /** The other module with some coordinates, and of several the nearest. */
    private Optional<MavenModule> find(@Nullable String group, @Nullable String artifact, MavenModule from) {
        return poms.stream()
                .filter(pom -> !pom.equals(from) && pom.is(group, artifact))
                .min(Comparator.comparingInt(
                        pom -> from.folder().relativize(pom.folder()).getNameCount()));
    }

    private static boolean isJmh(Dependency dependency) {
        return dependency.getGroupId().equals("org.openjdk.jmh");
    }

    /**
     * Sets each property through which a module asks for a sibling to the sibling's own version, which needs no
     * download.
     */
    List<String> siblingVersions() {
        return siblingDependencies().stream()
                .filter(link -> link.getVersion() != null
                        && link.getVersion().matches("\\$\\{(?!project\\.|pom\\.|parent\\.)[\\w.-]+}"))
                .flatMap(link -> modules.stream()
                        .filter(module -> module.is(link))
                        .map(MavenModule::version)
                        .filter(version -> !version.isEmpty() && !version.contains("${"))
                        .map(version -> "-D" + link.getVersion().replaceAll("[${}]", "") + "=" + version))
                .distinct()
                .toList();
    }
}
