package dev.tare.jmh;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.tare.core.internal.system.NativeLibrary;
import dev.tare.jmh.internal.process.Executables;

/** Skips a test for want of a tool, and says so in the build's log. */
final class Prerequisites {
    private Prerequisites() {}

    static void program(String name) {
        require(Executables.find(name).isPresent(), name + " is not on the PATH");
    }

    static void nativeLibrary() {
        require(NativeLibrary.PROBLEM.isEmpty(), NativeLibrary.PROBLEM.orElse(""));
    }

    static void require(boolean met, String otherwise) {
        if (!met) {
            StackWalker.StackFrame test = StackWalker.getInstance()
                    .walk(frames -> frames.filter(frame -> !frame.getClassName().endsWith("Prerequisites"))
                            .findFirst())
                    .orElseThrow();
            System.out.println("SKIPPED " + test.getMethodName() + ": " + otherwise);
        }
        assumeTrue(met, otherwise);
    }
}
