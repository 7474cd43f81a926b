package dev.tare.core.internal.model;

/** A benchmark that did not run to its end. The forks that it did finish, if any, are among the results. */
public record Failure(BenchmarkId id, String reason) {}
