/*
 * The native half of dev.tare.core.clock.NativeCounter, for x86-64.
 *
 * It includes no header and links no library, so it builds with a bare compiler and loads under any libc. A static
 * JNI method receives two pointers, which these functions ignore; jlong and jboolean are the types below.
 */
typedef long long jlong;
typedef unsigned char jboolean;

#define METHOD(name) Java_dev_tare_core_clock_NativeCounter_##name(void *env, void *class)

static unsigned cpuid(unsigned leaf, unsigned *edx) {
    unsigned eax, ebx, ecx;
    __asm__ volatile("cpuid" : "=a"(eax), "=b"(ebx), "=c"(ecx), "=d"(*edx) : "a"(leaf), "c"(0));
    return eax;
}

jlong METHOD(read) {
    unsigned low, high;
    __asm__ volatile("rdtsc" : "=a"(low), "=d"(high));
    return (jlong) ((unsigned long long) high << 32 | low);
}

/* The fences keep instructions from crossing the read. Unlike rdtscp, no hypervisor can withhold them. */
jlong METHOD(readSerialising) {
    unsigned low, high;
    __asm__ volatile("lfence; rdtsc; lfence" : "=a"(low), "=d"(high) : : "memory");
    return (jlong) ((unsigned long long) high << 32 | low);
}

/* Bit 8 of EDX in leaf 0x80000007, if the processor has that leaf. */
jboolean METHOD(isInvariant) {
    unsigned edx;
    if (cpuid(0x80000000, &edx) < 0x80000007) {
        return 0;
    }
    cpuid(0x80000007, &edx);
    return edx >> 8 & 1;
}
