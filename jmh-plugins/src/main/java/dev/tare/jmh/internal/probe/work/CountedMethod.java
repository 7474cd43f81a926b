package dev.tare.jmh.internal.probe.work;

import java.util.List;

/**
 * What the counts of an instrumented method stand for. Slot 0 is its bulk work, and slot 1 its first block.
 *
 * @param key its class's internal name, a dot, its name and its descriptor
 * @param name its name in reports, which its overloads share
 * @param code a hash of the bytecode of all methods of that name
 * @param weights the work of one count in each slot
 * @param hashes of each slot's bytecode
 */
@SuppressWarnings("ArrayRecordComponent")
public record CountedMethod(
        String key,
        String name,
        boolean jdk,
        int code,
        double[] weights,
        int[] hashes,
        List<Site> calls,
        List<Loop> loops) {
    /** A call in one of its blocks. */
    public record Site(int slot, String owner, String name, String descriptor) {}

    /** A loop, by the slots of its header and of the blocks that jump back to that. */
    public record Loop(int header, List<Integer> backEdges) {}

    CountedMethod withCode(int hash) {
        return new CountedMethod(key, name, jdk, hash, weights, hashes, calls, loops);
    }
}
