package dev.tare.gate.internal.launcher.count;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tare.core.internal.counting.WorkWeights;
import dev.tare.core.internal.model.BenchmarkId;
import dev.tare.gate.internal.launcher.BenchmarkModule;
import dev.tare.gate.internal.launcher.ClassPath;
import dev.tare.gate.internal.launcher.commits.BuildCache;
import dev.tare.gate.internal.launcher.paired.PairedSide;
import dev.tare.jmh.internal.exchange.IndirectCall;
import dev.tare.jmh.internal.exchange.WorkCount;
import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;

/** Keeps a side's counts with its cached build. A side that was not built from a commit has none. */
final class CountCache {
    private final PairedSide side;

    /** By module, the folder for the counts that were made with its present libraries, if it has one. */
    private final Map<BenchmarkModule, Optional<Path>> folders = new HashMap<>();

    CountCache(PairedSide side) {
        this.side = side;
    }

    Optional<WorkCount> find(BenchmarkId id) {
        return file(id).filter(Files::exists).flatMap(file -> {
            try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(Files.readAllBytes(file)))) {
                return Optional.of((WorkCount) in.readObject());
            } catch (IOException | ClassNotFoundException | ClassCastException e) {
                return Optional.empty();
            }
        });
    }

    /** Passes over a count that may not repeat, or that may depend on what lies outside the build. */
    void keep(BenchmarkId id, WorkCount count) {
        if (!count.last().isExact()
                || count.coverage().indirect().stream()
                        .anyMatch(call -> IndirectCall.FILE.isKindOf(call) || IndirectCall.PROCESS.isKindOf(call))) {
            return;
        }
        file(id).ifPresent(file -> {
            try {
                Path partial = Files.createTempFile(Files.createDirectories(file.getParent()), "count", ".partial");
                try (ObjectOutputStream out =
                        new ObjectOutputStream(new BufferedOutputStream(Files.newOutputStream(partial)))) {
                    out.writeObject(count);
                }
                Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
            } catch (IOException e) {
                // A later run counts it again.
            }
        });
    }

    private Optional<Path> file(BenchmarkId id) {
        return folders.computeIfAbsent(side.moduleOf(id), CountCache::folder)
                .map(folder -> folder.resolve(name(List.of(
                        id.benchmark(),
                        new TreeMap<>(id.params()),
                        id.threads(),
                        side.command(id),
                        side.declared(id).calls()))));
    }

    private static Optional<Path> folder(BenchmarkModule module) {
        return module.classPath().entries().stream()
                .flatMap(entry -> BuildCache.holding(entry).stream())
                .findFirst()
                .map(build -> build.resolve("counts")
                        .resolve(name(List.of(
                                WorkWeights.VERSION,
                                module.classPath().followedBy(ClassPath.own()).entries().stream()
                                        .map(entry ->
                                                entry + " " + entry.toFile().lastModified())
                                        .toList()))));
    }

    private static String name(List<Object> key) {
        return UUID.nameUUIDFromBytes(key.toString().getBytes(UTF_8)).toString();
    }
}
