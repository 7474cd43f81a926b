package dev.tare.jmh;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javax.tools.ToolProvider;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * What {@code ab --plan} selects. Each benchmark uses a class of its own, in which {@code [base|new]} marks the change.
 */
class SelectionIT {
    private static final Pattern CHANGE = Pattern.compile("\\[([^\\[|]*)\\|([^]]*)]");

    /** The body of each class, whose name says whether its benchmark must be selected. */
    private static final Map<String, String> CLASSES = Map.ofEntries(
            Map.entry(
                    "YesRareBranch",
                    "static int run() { return System.nanoTime() == 0 ? rare() : 0; } static int rare() {"
                            + " return [1|2]; }"),
            Map.entry(
                    "YesReflection",
                    "static Object run() throws Exception { return"
                            + " YesReflection.class.getDeclaredMethod(\"ti\".concat(\"p\")).invoke(null); } static"
                            + " int tip() { return"
                            + " [1|2]; }"),
            Map.entry(
                    "YesHandle",
                    "static int run() throws Throwable { return (int)"
                            + " MethodHandles.lookup().findStatic(YesHandle.class, \"tip\","
                            + " MethodType.methodType(int.class)).invoke(); }"
                            + " static int tip() { return [1|2]; }"),
            Map.entry(
                    "YesService",
                    "static int run() { return ServiceLoader.load(IntSupplier.class).findFirst().get().getAsInt(); }"),
            Map.entry("YesLambda", "static int run() { IntSupplier one = () -> [1|2]; return one.getAsInt(); }"),
            Map.entry(
                    "YesOtherThread",
                    "static int run() { return java.util.concurrent.CompletableFuture.supplyAsync(() ->"
                            + " [1|2]).join(); }"),
            Map.entry("YesInitialiser", "static int value = [1|2]; static int run() { return value; }"),
            Map.entry(
                    "YesOverrideAdded",
                    "static int run() { return new YesOverrideAdded().hashCode(); } [|public int"
                            + " hashCode() { return 1; }]"),
            Map.entry(
                    "YesOverrideRemoved",
                    "static int run() { return Objects.hashCode(new YesOverrideRemoved()); } [public"
                            + " int hashCode() { return 1; }|]"),
            Map.entry("YesLayout", "[|long padding;] int value; static int run() { return new YesLayout().value; }"),
            Map.entry(
                    "YesSupertype",
                    "static class Leaf [|extends Random] {} static Object run() { return new Leaf(); }"),
            Map.entry("YesSynchronized", "[|synchronized] static int run() { return 1; }"),
            Map.entry("YesVolatile", "[|volatile] static int value; static int run() { return value; }"),
            Map.entry("YesResource", "static Object run() { return YesResource.class.getResource(\"/words.txt\"); }"),
            Map.entry(
                    "YesFailedProbe",
                    "static Object run() throws Exception { System.exit(1); return"
                            + " Class.forName(System.getenv(\"X\")); }"),
            Map.entry(
                    "YesClassGone",
                    "static class [Fast|Quick] {} static Object run() { try { return"
                            + " Class.forName(\"lib.YesClassGone$Fa\".concat(\"st\")); }"
                            + " catch (Exception e) { return e; } }"),
            Map.entry(
                    "YesHookGone",
                    "static class Data implements java.io.Serializable { [Object writeReplace() { return 1; }|] }"
                            + " static int run() throws Exception { if (System.nanoTime() == 0) new"
                            + " java.io.ObjectOutputStream(null).writeObject(new Data()); return 1; }"),
            Map.entry(
                    "YesDefault",
                    "@java.lang.annotation.Retention(java.lang.annotation.RetentionPolicy.RUNTIME) @interface Size {"
                            + " int value() default [1|2]; } @Size static class Marked {} static Object run() {"
                            + " return Marked.class.getAnnotations(); }"),
            Map.entry(
                    "YesSignature",
                    "static class Names extends ArrayList<[String|Object]> {} static Object run() {"
                            + " return Names.class.getGenericSuperclass(); }"),
            Map.entry("NoComment", "static int run() { [|/* why */\n\n] return 1; }"),
            Map.entry("NoRenamedLocal", "static int run() { int [a|b] = 1; return [a|b]; }"),
            Map.entry("NoSibling", "static int run() { return 1; } static int unguarded() { return [1|2]; }"),
            Map.entry(
                    "NoRenumberedLambda",
                    "[|static Runnable early() { return () -> {}; }] static int run() { IntSupplier"
                            + " one = () -> 1; return one.getAsInt(); }"));

    private static final String BENCHMARKS = """
 @State(Scope.Thread) public static class Kind { @Param({"yes", "no"}) String kind; }
 static int changed() { return [1|2]; }
 @Benchmark public int byParam(Kind state) { return state.kind.equals("yes") ? changed() : 0; }
 @Benchmark [|@OperationsPerInvocation(2)] public int yesAnnotation() { return 1; }
 public static class Provider implements IntSupplier { public int getAsInt() { return [1|2]; } }
 """;

    @TempDir
    Path folder;

    private void write(String file, String text) throws IOException {
        for (String side : List.of("base", "new")) {
            Path path = folder.resolve(side).resolve(file);
            Files.createDirectories(path.getParent());
            Files.writeString(path, CHANGE.matcher(text).replaceAll(side.equals("base") ? "$1" : "$2"));
        }
    }

    private void compile(String classes, String benchmarks) throws IOException {
        for (String side : List.of("base", "new")) {
            String source = "package lib; import java.lang.invoke.*; import java.util.*; import java.util.function.*;"
                    + " import org.openjdk.jmh.annotations.*;\n"
                    + classes + "\npublic class Suite {" + benchmarks + "}";
            Path file = Files.writeString(
                    folder.resolve("Suite.java"), CHANGE.matcher(source).replaceAll(side.equals("base") ? "$1" : "$2"));
            assertThat(ToolProvider.getSystemJavaCompiler()
                            .run(
                                    null,
                                    null,
                                    null,
                                    "-g",
                                    "-proc:none",
                                    "-cp",
                                    Shell.TARE,
                                    "-d",
                                    folder.resolve(side).toString(),
                                    file.toString()))
                    .isZero();
        }
    }

    private JsonNode plan(String arguments) throws Exception {
        Shell.Outcome outcome = new Shell(folder).tare("ab " + arguments + " --plan --format json");
        assertThat(outcome.exitCode()).as(outcome.err()).isZero();
        return outcome.json();
    }

    private static List<String> selected(JsonNode plan) {
        List<String> names = new ArrayList<>();
        plan.get("comparisons").forEach(row -> {
            List<String> codes = row.get("caveats").findValuesAsText("code");
            assertThat(codes)
                    .startsWith(row.has("reaches") || codes.contains("doubtful") ? "not-measured" : "same-code");
            if (!codes.contains("same-code")) {
                names.add(row.get("benchmark").asText().replaceFirst(".*\\.", "")
                        + row.at("/params/kind").asText());
            }
        });
        return names;
    }

    @Test
    void everyKindOfChangeSelectsItsOwnRowAndNoOther() throws Exception {
        write("words.txt", "[a|b]");
        write("META-INF/services/java.util.function.IntSupplier", "lib.Suite$Provider");
        compile(
                CLASSES.entrySet().stream()
                        .map(type -> "class " + type.getKey() + " { " + type.getValue() + " }\n")
                        .collect(Collectors.joining()),
                BENCHMARKS
                        + CLASSES.keySet().stream().map(SelectionIT::benchmark).collect(Collectors.joining()));
        JsonNode plan = plan("base new");
        assertThat(selected(plan))
                .containsExactlyInAnyOrderElementsOf(Stream.concat(
                                Stream.of("byParamyes", "yesAnnotation"),
                                CLASSES.keySet().stream()
                                        .filter(name -> name.startsWith("Yes"))
                                        .map(name -> "run" + name))
                        .toList());
        assertThat(plan.get("comparisons"))
                .filteredOn(row -> row.toString().contains("doubtful"))
                .singleElement()
                .matches(row -> row.toString().contains("YesFailedProbe") && !row.has("reaches"));
        assertThat(plan.get("unreached").toString())
                .contains("NoSibling.unguarded")
                .doesNotContain("rare");
    }

    private void jar(String name, int seconds, Map<String, String> files) throws IOException {
        try (ZipOutputStream jar = new ZipOutputStream(Files.newOutputStream(folder.resolve(name)))) {
            for (Map.Entry<String, String> file : files.entrySet()) {
                ZipEntry entry = new ZipEntry(file.getKey());
                entry.setTime(1000L * seconds);
                jar.putNextEntry(entry);
                jar.write(file.getValue().getBytes(UTF_8));
            }
        }
    }

    @Test
    @Tag("slow")
    void packagingSelectsNothingAndFlagsOrNativeCodeSelectAll() throws Exception {
        compile(
                "",
                "static native int f(); @Benchmark public int calls() { return System.nanoTime() == 0 ? f() : 0; }");
        for (int version : List.of(1, 2)) {
            jar(
                    "lib-" + version + ".jar",
                    1_000_000_000 + 60 * version,
                    Map.of(
                            "META-INF/MANIFEST.MF",
                            "Manifest-Version: 1.0\nImplementation-Version: " + version + "\n",
                            "META-INF/maven/a/lib/pom.properties",
                            "version=" + version,
                            "README.md",
                            "Version " + version));
            jar("native-" + version + ".jar", 1_000_000_000, Map.of("libf.so", "code " + version));
        }
        Shell.Outcome same = new Shell(folder)
                .tare("ab " + Shell.classPath("base", "lib-1.jar") + " " + Shell.classPath("new", "lib-2.jar")
                        + " --select");
        assertThat(same.exitCode()).as(same.err()).isZero();
        assertThat(same.out()).startsWith("Passed. Nothing had to be timed.").contains("0 of 1");
        assertThat(selected(
                        plan(Shell.classPath("base", "native-1.jar") + " " + Shell.classPath("new", "native-2.jar"))))
                .containsExactly("calls");
        assertThat(selected(plan("base --new-jvm-args -Xmx1g"))).containsExactly("calls");
    }

    @Test
    @Tag("slow")
    void aNewVersionOfADependencySelectsItsUsers() throws Exception {
        compile(
                "",
                "@Benchmark public Object uses() throws Exception { return"
                        + " Class.forName(\"org.apache.commons.math3.util.FastMath\").getMethod(\"exp\","
                        + " double.class).invoke(null,"
                        + " 1.0); } @Benchmark public int idle() { return 1; }");
        Path current = Path.of(StatUtils.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI());
        Files.copy(Path.of("target/libraries/commons-math3-3.2.jar"), folder.resolve("math-3.2.jar"));
        Files.copy(current, folder.resolve("math-3.6.jar"));
        assertThat(selected(
                        plan(Shell.classPath("base", "math-3.2.jar") + " " + Shell.classPath("new", "math-3.6.jar"))))
                .containsExactly("uses");
    }

    private static String benchmark(String type) {
        return "@Benchmark public Object run%s() throws Throwable { return %<s.run(); }\n".formatted(type);
    }
}
