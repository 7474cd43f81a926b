package dev.tare.core.internal.correction;

/** Nanoseconds per operation on one thread, with the least and the most that calibration allows. */
public record Cost(double ns, double lowNs, double highNs) {}
