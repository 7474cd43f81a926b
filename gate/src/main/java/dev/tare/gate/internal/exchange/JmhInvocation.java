package dev.tare.gate.internal.exchange;

import dev.tare.jmh.internal.exchange.ForkSetup;
import java.util.List;

/**
 * What JMH is asked to do with the benchmarks of one module.
 *
 * @param classPath of the forks, as {@code java -cp} takes it
 * @param arguments JMH's options and patterns, as the user gave them
 */
public record JmhInvocation(String classPath, ForkSetup setup, List<String> arguments) {}
