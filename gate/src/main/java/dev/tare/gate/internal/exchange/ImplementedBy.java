package dev.tare.gate.internal.exchange;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks the interface of a job that needs JMH, and names the class that does the job.
 *
 * <p>The launcher cannot refer to that class directly, because it must be loaded together with the user's JMH. The
 * class has a public constructor that takes a {@link JmhInvocation}.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface ImplementedBy {
    /** The binary name of the class. */
    String value();
}
