package dev.tare.reporter.internal.write;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tare.core.internal.model.Finding;
import dev.tare.core.internal.model.Growth;
import dev.tare.core.internal.model.MethodCheck;
import dev.tare.core.internal.model.SourceLine;
import dev.tare.core.internal.system.TareVersion;
import dev.tare.reporter.internal.text.CheckText;
import dev.tare.reporter.internal.text.MistakeCodes;
import java.io.IOException;
import java.io.Writer;
import java.net.URLEncoder;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/** What {@code check} found, as JSON, Markdown and SARIF. */
public final class CheckWriter {
    private CheckWriter() {}

    public static void json(List<MethodCheck> checks, Writer out) throws IOException {
        ObjectNode root = JsonOutput.object().put("schema", 1);
        ArrayNode benchmarks = root.putArray("benchmarks");
        for (MethodCheck check : checks) {
            ObjectNode entry = benchmarks
                    .addObject()
                    .put("benchmark", check.benchmark())
                    .put("unchecked", check.unchecked().isEmpty() ? null : check.unchecked());
            entry.set("findings", TareJsonWriter.findings(check.findings()));
            ArrayNode work = entry.putArray("work");
            check.work()
                    .shares()
                    .forEach(share ->
                            work.addObject().put("method", share.getKey()).put("share", share.getValue()));
            ArrayNode all = entry.putArray("growth");
            for (Growth growth : check.growth()) {
                ObjectNode node = all.addObject()
                        .put("param", growth.param())
                        .put("order", growth.order().label());
                growth.work().keySet().forEach(node.putArray("values")::add);
                growth.work().values().forEach(node.putArray("blocks")::add);
            }
        }
        JsonOutput.write(out, root);
    }

    public static void markdown(List<MethodCheck> checks, Writer out) throws IOException {
        Markdown page = new Markdown();
        page.block("**" + CheckText.summary(checks) + "**");
        for (MethodCheck check : checks) {
            String name = Markdown.code(CheckText.name(check));
            check.findings()
                    .forEach(finding -> page.block("- " + name + " **" + Markdown.prose(finding.code()) + "** at "
                            + Markdown.code(String.valueOf(finding.source())) + ": "
                            + Markdown.prose(finding.message())));
            check.growth()
                    .forEach(
                            growth -> page.block("- " + name + " works as " + Markdown.prose(growth.describe()) + "."));
            if (!check.unchecked().isEmpty()) {
                page.block("- " + name + " is unchecked: " + Markdown.prose(check.unchecked()) + ".");
            }
        }
        out.write(page.toString());
    }

    /** SARIF 2.1.0. Code scanning wants paths from the repository's root, which {@code paths} finds. */
    public static void sarif(List<MethodCheck> checks, Function<SourceLine, String> paths, Writer out)
            throws IOException {
        ObjectNode root = JsonOutput.object()
                .put("version", "2.1.0")
                .put("$schema", "https://json.schemastore.org/sarif-2.1.0.json");
        ObjectNode run = root.putArray("runs").addObject();
        ArrayNode rules = run.putObject("tool")
                .putObject("driver")
                .put("name", "Tare")
                .put("version", TareVersion.number())
                .putArray("rules");
        ArrayNode notes = run.putArray("invocations")
                .addObject()
                .put("executionSuccessful", true)
                .putArray("toolExecutionNotifications");
        ArrayNode results = run.putArray("results");
        Set<String> codes = new HashSet<>();
        for (MethodCheck check : checks) {
            for (Finding finding : check.findings()) {
                if (codes.add(finding.code())) {
                    String mistake = MistakeCodes.describe(finding.code());
                    ObjectNode rule = rules.addObject().put("id", finding.code());
                    rule.putObject("shortDescription").put("text", mistake);
                    rule.putObject("fullDescription").put("text", mistake + " " + finding.advice());
                    rule.putObject("help").put("text", finding.advice());
                }
                SourceLine source = requireNonNull(finding.source());
                ObjectNode result =
                        results.addObject().put("ruleId", finding.code()).put("level", "warning");
                result.putObject("message").put("text", CheckText.name(check) + ": " + finding.message());
                ObjectNode place = result.putArray("locations").addObject().putObject("physicalLocation");
                place.putObject("artifactLocation")
                        .put(
                                "uri",
                                URLEncoder.encode(paths.apply(source), UTF_8)
                                        .replace("+", "%20")
                                        .replace("%2F", "/"));
                place.putObject("region").put("startLine", Math.max(1, source.line()));
            }
            if (!check.unchecked().isEmpty()) {
                notes.addObject()
                        .put("level", "note")
                        .putObject("message")
                        .put("text", check.benchmark() + " is unchecked: " + check.unchecked());
            }
        }
        JsonOutput.write(out, root);
    }
}
