package dev.tare.gate.internal.exchange;

import java.util.List;

/**
 * A benchmark's own settings.
 *
 * @param jvm the java program and its flags
 * @param warmUpNs what its {@code @Warmup} asks for; 0 if it has none
 * @param generated the internal name of the class that JMH has generated for it
 * @param calls how its calls make up an iteration and an operation, as a text to compare with another
 */
public record DeclaredSettings(List<String> jvm, double warmUpNs, String generated, String calls) {}
