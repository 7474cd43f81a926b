package dev.tare.reporter.internal.write;

import dev.tare.core.internal.model.BenchmarkId;
import dev.tare.core.internal.system.FileTrees;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Gives each benchmark a distinct URI: {@code FILE::CLASS::METHOD[VALUES]}, with the file relative to git's root. */
public final class CodSpeedUris {
    private static final Pattern SOURCE = Pattern.compile("(.*)\\.(java|kt|scala|groovy)");

    private final List<String> sources;
    private final Map<BenchmarkId, String> given = new HashMap<>();

    /** Looks for sources in the repository that holds a folder, if one does. */
    public CodSpeedUris(Path folder) {
        sources = Stream.iterate(folder.toAbsolutePath(), Objects::nonNull, Path::getParent)
                .filter(candidate -> Files.exists(candidate.resolve(".git")))
                .findFirst()
                .map(CodSpeedUris::sourcesIn)
                .orElse(List.of());
    }

    /** The first of a benchmark's modes gets the plain URI, and the others have their mode and threads added. */
    public String of(BenchmarkId id) {
        return given.computeIfAbsent(id, first -> {
            List<String> values = new ArrayList<>(new TreeMap<>(id.params()).values());
            if (given.containsValue(uri(id, values))) {
                values.add(id.mode().label());
            }
            if (given.containsValue(uri(id, values))) {
                values.add(id.threads() + " threads");
            }
            return uri(id, values);
        });
    }

    private String uri(BenchmarkId id, List<String> values) {
        String suffix = values.isEmpty() ? "" : "[" + String.join(", ", values) + "]";
        int dot = id.benchmark().lastIndexOf('.');
        if (dot < 0 || !id.isMethod()) {
            return "exec::" + id.benchmark() + suffix;
        }
        String type = id.benchmark().substring(0, dot);
        return file(type) + "::" + type + "::" + id.benchmark().substring(dot + 1) + suffix;
    }

    /** A nested class lies in the file of an outer one. Without the source, the file is where Java would have it. */
    private String file(String type) {
        String path = "/" + type.replace('.', '/');
        for (int end = path.length(); end > 0; end = path.lastIndexOf('/', end - 1)) {
            String wanted = path.substring(0, end);
            for (String source : sources) {
                if (("/" + source).startsWith(wanted, source.lastIndexOf('.') + 1 - wanted.length())) {
                    return source;
                }
            }
        }
        return path.replaceFirst("(/\\p{Lu}[^/]*)/.*", "$1").substring(1) + ".java";
    }

    private static List<String> sourcesIn(Path root) {
        return FileTrees.files(root, "").stream()
                .map(file -> root.relativize(file).toString().replace(File.separatorChar, '/'))
                .filter(SOURCE.asMatchPredicate())
                .sorted()
                .toList();
    }
}
