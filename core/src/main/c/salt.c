/*
 * Takes effect only where this library is preloaded into a JVM, as it is for counting instructions.
 *
 * Set.of and Map.of iterate in an order that follows from a salt. The JDK asks the JVM for the salt's seed through this
 * function, and uses the clock if the answer is 0, as it is outside a dump of the class archive.
 */
long long JVM_GetRandomSeedForDumping(void) {
    return 1234567;
}
