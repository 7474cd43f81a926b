package dev.tare.cli.internal.launcher.options;

import dev.tare.core.internal.model.Shard;
import dev.tare.core.internal.system.BadInputException;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that {@code run} and {@code ab} share. */
public final class SuiteOptions {
    private static final Duration USUAL_MAX_TIME = Duration.ofSeconds(90);

    @Option(names = "--max-time", paramLabel = "T", description = "The most time for each benchmark (default: 90s).")
    @Nullable
    public String maxTime;

    @Option(names = "--shard", paramLabel = "I/N", description = "Run only part I of a suite that is split into N.")
    @Nullable
    public String shard;

    @Option(names = "--explain", description = "Also profile, and say which methods hold the time or its change.")
    public boolean explain;

    @Mixin
    public WarmUpOption warmUp = new WarmUpOption();

    public Duration maxTime() {
        return maxTime == null ? USUAL_MAX_TIME : OptionValues.time("--max-time", maxTime);
    }

    public Optional<Shard> shard() {
        return Optional.ofNullable(shard).map(SuiteOptions::parse);
    }

    private static Shard parse(String text) {
        String[] parts = text.split("/", 2);
        try {
            return new Shard(Integer.parseInt(parts[0]), Integer.parseInt(parts.length == 2 ? parts[1] : ""), "");
        } catch (IllegalArgumentException e) {
            throw new BadInputException(
                    "--shard takes a part and the number of parts, from 1/8 to 8/8 for eight, not '" + text + "'", e);
        }
    }
}
