package dev.tare.gate.internal.launcher.selection;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tare.jmh.internal.bytecode.ClassIndex;
import dev.tare.jmh.internal.exchange.ClassNames;
import dev.tare.jmh.internal.exchange.IndirectCall;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/** What differs between two builds of one module, by content. */
final class BuildDifference {
    /** What describes a jar or follows from its classes, and is never a benchmark's input. */
    private static final Pattern METADATA =
            Pattern.compile("META-INF/(MANIFEST\\.MF|INDEX\\.LIST|DEPENDENCIES|BenchmarkList|CompilerHints"
                    + "|maven/.*|[^/]*\\.(SF|RSA|DSA|EC|kotlin_module))"
                    + "|(.*/)?module-info\\.class|.*\\.tasty");

    /** The changed methods, static fields and layouts, by the keys of {@link MemberContents}. */
    final Set<String> members = new HashSet<>();

    /** The changed classes. */
    final Set<String> classes = new HashSet<>();

    /** The classes that look different to reflection or to serialisation, by the kind of call that can see it. */
    final Map<IndirectCall, Set<String>> declarations = new EnumMap<>(IndirectCall.class);

    final Set<String> resources = new TreeSet<>();

    /** The dependencies that changed. Whoever uses one is affected, since its whole build is another. */
    final Set<Path> jars = new HashSet<>();

    /** The changes in JMH, in Tare or in a manifest, which bear on every benchmark. */
    final Set<String> everywhere = new TreeSet<>();

    final ChangedFiles files;

    /** The changed methods that the new side has, outside its dependencies, by the names that reports give. */
    final Set<String> methods = new TreeSet<>();

    private final ClassPathFiles base;
    private final ClassPathFiles next;

    /** Whether any file of the class paths differs, be it only in its debug information. */
    private boolean otherBytes;

    /** Takes whether the builds are projects, whose dependencies can be told from their own code. */
    BuildDifference(ClassPathFiles base, ClassPathFiles next, ChangedFiles files, boolean projects) {
        this.base = base;
        this.next = next;
        this.files = files;
        MemberContents before = new MemberContents(base);
        MemberContents after = new MemberContents(next);
        Set<String> names = new HashSet<>(base.names());
        names.addAll(next.names());
        for (String name : names) {
            if (!base.sources(name).equals(next.sources(name))
                    && !base.contents(name).equals(next.contents(name))) {
                otherBytes = true;
                if (METADATA.matcher(name).matches()) {
                    continue;
                }
                if (!name.endsWith(".class")) {
                    resources.add(name);
                } else if (!name.startsWith("META-INF/")) {
                    compareClass(name, before, after, projects);
                }
            }
        }
        if (!base.manifestSettings().equals(next.manifestSettings())) {
            everywhere.add("the manifest");
        }
    }

    private void compareClass(String name, MemberContents before, MemberContents after, boolean projects) {
        Path entry = entryOf(name);
        String type = name.substring(0, name.length() - ".class".length());
        boolean foreign = projects && files.isForeign(entry) && Files.isRegularFile(entry);
        if (!before.classDeclaration(type).equals(after.classDeclaration(type))) {
            declarations
                    .computeIfAbsent(IndirectCall.CLASS_INSPECTION, first -> new TreeSet<>())
                    .add(type);
        }
        if (!before.methodDeclarations(type).equals(after.methodDeclarations(type))) {
            declarations
                    .computeIfAbsent(IndirectCall.METHOD_INSPECTION, first -> new TreeSet<>())
                    .add(type);
        }
        if (!compare(type, before.of(type), after.of(type), foreign)) {
            return;
        }
        if (ClassNames.isHarness(type)) {
            everywhere.add(String.valueOf(entry.getFileName()));
        } else if (foreign) {
            jars.add(entry);
        }
    }

    /** Whether a class or a resource has changed, or any file but a document. */
    boolean isBeyondDocuments() {
        return !classes.isEmpty()
                || !declarations.isEmpty()
                || Stream.concat(resources.stream(), files.names().stream())
                        .anyMatch(ChangedFiles.DOCUMENT.asMatchPredicate().negate());
    }

    boolean hasOtherBytes() {
        return otherBytes;
    }

    /** Whether a class can matter to reflection without being named by the code, as an annotation or a package can. */
    boolean isFoundOnOthers(String type) {
        return type.endsWith("/package-info")
                || next.versions(type).stream().anyMatch(version -> (version.access & Opcodes.ACC_ANNOTATION) != 0);
    }

    boolean isEmpty() {
        return !otherBytes && files.names().isEmpty();
    }

    /** The changed dependency that holds a class, if one does. */
    Optional<String> jarOf(String type) {
        return jars.isEmpty()
                        || (next.sources(type + ".class").isEmpty()
                                && base.sources(type + ".class").isEmpty())
                ? Optional.empty()
                : Optional.of(entryOf(type + ".class"))
                        .filter(jars::contains)
                        .map(jar -> String.valueOf(jar.getFileName()));
    }

    /** The name of a changed member in a report. A lambda goes by its method, and JMH's generated code by one word. */
    String nameOf(String member) {
        return member.contains("/jmh_generated/")
                ? "the generated harness"
                : jarOf(member.replaceFirst("\\..*", ""))
                        .orElse(member.replaceFirst("[(:].*", "")
                                .replace('/', '.')
                                .replaceFirst("\\.lambda\\$(\\w+)\\$.*", ".$1"));
    }

    /** The classes that the new side registers as providers of a service. */
    Stream<String> providers(String service) {
        return next.contents("META-INF/services/" + service.replace('/', '.')).stream()
                .flatMap(text -> UTF_8.decode(text).toString().lines())
                .map(line -> ClassNames.internal(line.replaceFirst("#.*", "").strip()));
    }

    /**
     * The classes of the new side. A changed class has one more version, with the supertypes and the removed methods of
     * the base, so that a call also leads to an override that was removed.
     */
    ClassIndex bothSides() {
        return new ClassIndex(type -> {
            List<ClassNode> now = next.versions(type);
            List<ClassNode> before = classes.contains(type) ? base.versions(type) : List.of();
            return Stream.concat(now.stream(), before.stream().map(version -> withRemoved(now, version)))
                    .toList();
        });
    }

    private static ClassNode withRemoved(List<ClassNode> now, ClassNode before) {
        Map<String, MethodNode> methods = new LinkedHashMap<>();
        Stream.concat(
                        now.stream().flatMap(version -> version.methods.stream()),
                        before.methods.stream().filter(method -> !MemberContents.isNumbered(method)))
                .forEach(method -> methods.putIfAbsent(method.name + method.desc, method));
        ClassNode merged = new ClassNode();
        merged.name = before.name;
        merged.superName = before.superName;
        merged.interfaces = before.interfaces;
        merged.methods.addAll(methods.values());
        return merged;
    }

    private Path entryOf(String name) {
        return (next.sources(name).isEmpty() ? base : next).sources(name).get(0).entry();
    }

    /** Notes the members that differ, and tells whether any do. A numbered method is the same under any number. */
    private boolean compare(String type, Map<String, String> before, Map<String, String> after, boolean foreign) {
        Set<String> changed = new HashSet<>(before.keySet());
        changed.addAll(after.keySet());
        base.versions(type)
                .forEach(version -> version.methods.stream()
                        .filter(MemberContents::isNumbered)
                        .map(method -> MemberContents.key(type, method.name, method.desc))
                        .filter(key -> !after.containsKey(key))
                        .forEach(changed::remove));
        changed.removeIf(
                key -> Objects.equals(before.get(key), after.get(key)) || key.contains(".$deserializeLambda$"));
        for (ClassNode version : next.versions(type)) {
            for (MethodNode method : version.methods) {
                String key = MemberContents.key(type, method.name, method.desc);
                if (MemberContents.isNumbered(method)) {
                    changed.removeIf(each -> each.equals(key) && before.containsValue(after.get(key)));
                } else if (changed.contains(key) && !foreign && isWritten(type, method)) {
                    methods.add(nameOf(key));
                }
            }
        }
        members.addAll(changed);
        return !changed.isEmpty() && classes.add(type);
    }

    /** Whether a method is code that somebody wrote, and no benchmark itself. */
    private static boolean isWritten(String type, MethodNode method) {
        return method.instructions.size() > 0
                && (method.access & Opcodes.ACC_SYNTHETIC) == 0
                && !type.contains("/jmh_generated/")
                && !ClassNames.isHarness(type)
                && Stream.ofNullable(method.visibleAnnotations)
                        .flatMap(List::stream)
                        .noneMatch(annotation -> annotation.desc.startsWith("Lorg/openjdk/jmh/"));
    }
}
