package dev.tare.core.internal.sharing;

/**
 * One thread's sampled accesses to one field or array element.
 *
 * @param object a number for the object that holds the bytes
 * @param address where the bytes were, when all addresses were taken together
 * @param reads the fraction of the thread's accesses that read them
 * @param writes the fraction that wrote them
 * @param samples the samples behind those fractions
 * @param source the file and line of an access
 */
public record ThreadAccesses(
        int object,
        long address,
        MemoryLocation place,
        int thread,
        double reads,
        double writes,
        int samples,
        String source) {

    /** This and other accesses to the same bytes by the same thread. */
    public ThreadAccesses plus(ThreadAccesses other) {
        return new ThreadAccesses(
                object,
                address,
                place,
                thread,
                reads + other.reads,
                writes + other.writes,
                samples + other.samples,
                writes >= other.writes ? source : other.source);
    }

    /** The same accesses, once its object has a number and an address. */
    public ThreadAccesses at(int number, long objectAddress) {
        return new ThreadAccesses(
                number, objectAddress + place.offset(), place, thread, reads, writes, samples, source);
    }

    double share() {
        return reads + writes;
    }
}
