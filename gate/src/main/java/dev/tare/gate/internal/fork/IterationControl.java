package dev.tare.gate.internal.fork;

import java.lang.reflect.Field;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.runner.options.TimeValue;

/**
 * Changes the length and the number of a running fork's iterations.
 *
 * <p>JMH has no way to end a warm-up early, and runs a trial's teardown only in its last iteration. But it reads both
 * settings anew before each iteration, so they are set here by reflection, on this fork's own copy of them.
 */
final class IterationControl {
    private IterationControl() {}

    static void setCount(IterationParams iterations, int count) {
        set(iterations, "count", count);
    }

    static void setLength(IterationParams iterations, long ns) {
        if (iterations.getTime().convertTo(TimeUnit.NANOSECONDS) != ns) {
            set(iterations, "timeValue", TimeValue.nanoseconds(ns));
        }
    }

    private static void set(IterationParams iterations, String name, Object value) {
        for (Class<?> type = IterationParams.class; type != null; type = type.getSuperclass()) {
            for (Field field : type.getDeclaredFields()) {
                if (field.getName().equals(name)) {
                    try {
                        field.setAccessible(true);
                        field.set(iterations, value);
                        return;
                    } catch (IllegalAccessException e) {
                        throw new IllegalStateException("this JVM does not let Tare end a fork's warm-up", e);
                    }
                }
            }
        }
        throw new IllegalStateException(
                "this JMH's IterationParams has no field " + name + ", which Tare needs to end a warm-up");
    }
}
