package dev.tare.samples.accuracy;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.tare.gate.internal.launcher.ClassPath;
import dev.tare.reporter.internal.compare.Caveats;
import java.io.File;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Whether selection ever skips a benchmark that runs a changed method. The truth comes from stock JMH on a Jackson in
 * which every method says that it has run. Each mutant then has that call in one method alone.
 */
public final class Mutants {
    private static final int MUTANTS = 30;
    private static final String RAN = "ran ";
    private static final Set<String> SAID = ConcurrentHashMap.newKeySet();

    private Mutants() {}

    /** What a mutated method calls. */
    public static void ran(String method) {
        if (SAID.add(method)) {
            System.out.println("\n" + RAN + method);
        }
    }

    static void measure(Lab lab, Scorecard card) {
        card.heading("Selection on " + MUTANTS + " seeded mutants of Jackson");
        Map<String, Set<String>> runners = runners(lab);
        List<String> methods = new ArrayList<>(runners.keySet());
        Collections.shuffle(methods, new Random(1));
        int needed = 0;
        int skipped = 0;
        long selected = 0;
        for (String method : methods.subList(0, MUTANTS)) {
            Set<String> planned = lab
                    .compare(List.of(
                            Lab.OWN_CLASS_PATH,
                            mutated(lab, "mutant-" + methods.indexOf(method), method::equals),
                            "accuracy.Documents",
                            "--plan"))
                    .changes()
                    .stream()
                    .filter(row -> !row.has(Caveats.SAME_CODE))
                    .map(row -> row.id().benchmark())
                    .collect(Collectors.toSet());
            Set<String> truth = requireNonNull(runners.get(method));
            needed += truth.size();
            selected += planned.size();
            skipped += (int) truth.stream()
                    .filter(benchmark -> !planned.contains(benchmark))
                    .count();
        }
        card.target(
                skipped == 0,
                skipped + " of the " + needed + " rows that run a mutant are skipped (target 0); " + selected + " of "
                        + 8 * MUTANTS + " are selected");
    }

    /** By method, the benchmarks that run it. */
    private static Map<String, Set<String>> runners(Lab lab) {
        Path log = lab.file("all.log");
        Lab.java(
                mutated(lab, "all", any -> true),
                Lab.words("org.openjdk.jmh.Main accuracy.Documents -f 1 -wi 0 -i 1 -r 100ms"),
                log.toFile());
        Map<String, Set<String>> runners = new TreeMap<>();
        String benchmark = "";
        for (String line : Lab.read(log).lines().toList()) {
            benchmark = line.startsWith("# Benchmark: ") ? line.substring("# Benchmark: ".length()) : benchmark;
            if (line.startsWith(RAN)) {
                runners.computeIfAbsent(line.substring(RAN.length()), first -> new TreeSet<>())
                        .add(benchmark);
            }
        }
        return runners;
    }

    /** The class path with the changed classes in front. */
    private static String mutated(Lab lab, String name, Predicate<String> chosen) {
        for (Class<?> member : List.of(JsonFactory.class, ObjectMapper.class)) {
            ClassPath.forEachFile(
                    Path.of(URI.create(member.getProtectionDomain()
                            .getCodeSource()
                            .getLocation()
                            .toString())),
                    file -> file.matches("com/fasterxml/.*\\.class"),
                    (file, code) -> {
                        ClassNode type = new ClassNode();
                        new ClassReader(code).accept(type, 0);
                        List<MethodNode> changed = type.methods.stream()
                                .filter(method -> method.instructions.size() > 0
                                        && chosen.test(type.name + "." + method.name + method.desc))
                                .toList();
                        for (MethodNode method : changed) {
                            method.instructions.insert(new MethodInsnNode(
                                    Opcodes.INVOKESTATIC,
                                    Type.getInternalName(Mutants.class),
                                    "ran",
                                    "(Ljava/lang/String;)V"));
                            method.instructions.insert(new LdcInsnNode(type.name + "." + method.name + method.desc));
                        }
                        if (!changed.isEmpty()) {
                            ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
                            type.accept(writer);
                            Files.createDirectories(lab.file(name).resolve(file).getParent());
                            Files.write(lab.file(name).resolve(file), writer.toByteArray());
                        }
                    });
        }
        return lab.file(name) + File.pathSeparator + Lab.OWN_CLASS_PATH;
    }
}
