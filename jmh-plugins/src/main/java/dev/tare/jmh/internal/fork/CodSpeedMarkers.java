package dev.tare.jmh.internal.fork;

import dev.tare.jmh.internal.exchange.CodSpeedFrame;
import dev.tare.jmh.internal.exchange.CodSpeedPipes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.runner.IterationType;

/** A fork's part: Start, a pair of markers for each measured iteration, Stop, and the benchmark's URI. */
public final class CodSpeedMarkers {
    private static final int ROUND_START = 2;
    private static final int ROUND_END = 3;

    private final Path note;
    private final Consumer<String> log;
    private final List<Long> times = new ArrayList<>();
    private String uri = "";

    private CodSpeedMarkers(Path note, Consumer<String> log) {
        this.note = note;
        this.log = log;
    }

    /** Empty in any JVM but a fork under the runner. */
    public static Optional<CodSpeedMarkers> ofThisFork(Consumer<String> log) {
        return Optional.ofNullable(System.getProperty(CodSpeedPipes.NOTE))
                .map(file -> new CodSpeedMarkers(Path.of(file), log));
    }

    public void before(IterationParams iteration) {
        if (iteration.getType() == IterationType.MEASUREMENT) {
            if (times.isEmpty()) {
                start();
            }
            times.add(System.nanoTime());
        }
    }

    /** The markers are sent after the last iteration, so that they disturb none. */
    public void after(IterationParams iteration) {
        if (iteration.getType() == IterationType.MEASUREMENT) {
            times.add(System.nanoTime());
            if (times.size() == 2 * iteration.getCount() && !uri.isEmpty()) {
                stop();
            }
        }
    }

    private void start() {
        try {
            uri = Files.readString(note);
            if (!uri.isEmpty()) {
                try (CodSpeedPipes runner = CodSpeedPipes.open()) {
                    runner.tell(new CodSpeedFrame(CodSpeedFrame.START));
                }
            }
        } catch (IOException e) {
            giveUp(e);
        }
    }

    private void stop() {
        long pid = ProcessHandle.current().pid();
        try (CodSpeedPipes runner = CodSpeedPipes.open()) {
            for (int i = 0; i < times.size(); i++) {
                runner.tell(new CodSpeedFrame(CodSpeedFrame.ADD_MARKER)
                        .u32(pid)
                        .u32(i % 2 == 0 ? ROUND_START : ROUND_END)
                        .u64(times.get(i)));
            }
            runner.tell(new CodSpeedFrame(CodSpeedFrame.STOP));
            runner.tell(
                    new CodSpeedFrame(CodSpeedFrame.CURRENT_BENCHMARK).u32(pid).text(uri));
        } catch (IOException e) {
            giveUp(e);
        }
    }

    /** A note that has gone tells the later forks not to try. */
    private void giveUp(IOException cause) {
        uri = "";
        note.toFile().delete();
        log.accept(CodSpeedPipes.lost(cause));
    }
}
