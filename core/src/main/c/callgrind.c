/*
 * The native half of dev.tare.jmh.internal.process.CallgrindRequests, for x86-64.
 *
 * Valgrind recognises four rotations of RDI that add up to none, followed by an exchange of RBX with itself. It then
 * reads a request and its five arguments from the address in RAX, and leaves the answer in RDX.
 */
void Java_dev_tare_jmh_internal_process_CallgrindRequests_send(void *env, void *class, int request) {
    volatile unsigned long long words[6] = {request};
    unsigned long long answer = 0;
    __asm__ volatile("rolq $3, %%rdi; rolq $13, %%rdi; rolq $61, %%rdi; rolq $51, %%rdi; xchgq %%rbx, %%rbx"
                     : "+d"(answer)
                     : "a"(words)
                     : "cc", "memory");
}
