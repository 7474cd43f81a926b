package dev.tare.jmh.internal.fork.score;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;

/**
 * The state classes that JMH binds to one benchmark method: its own class, its arguments, and the arguments of their
 * fixtures, however deep. Fixtures count in superclasses, even where an override drops the annotation, and do not count
 * in interfaces.
 */
final class BoundStates {
    private final Set<Class<?>> classes = new HashSet<>();
    private boolean invocationFixture;

    private BoundStates() {}

    static BoundStates of(Class<?> holder, Method benchmark) {
        BoundStates states = new BoundStates();
        states.bind(holder);
        states.bindArguments(benchmark);
        return states;
    }

    /** The methods of a class and its superclasses, overridden ones included. */
    static List<Method> methodsOf(Class<?> type) {
        List<Method> methods = new ArrayList<>();
        for (Class<?> level = type; level != null && level != Object.class; level = level.getSuperclass()) {
            Collections.addAll(methods, level.getDeclaredMethods());
        }
        return methods;
    }

    boolean haveInvocationFixture() {
        return invocationFixture;
    }

    private void bindArguments(Method method) {
        for (Class<?> argument : method.getParameterTypes()) {
            bind(argument);
        }
    }

    private void bind(Class<?> state) {
        if (!classes.add(state)) {
            return;
        }
        for (Method method : methodsOf(state)) {
            Setup setup = method.getAnnotation(Setup.class);
            TearDown tearDown = method.getAnnotation(TearDown.class);
            if (setup != null || tearDown != null) {
                invocationFixture |= setup != null && setup.value() == Level.Invocation;
                invocationFixture |= tearDown != null && tearDown.value() == Level.Invocation;
                bindArguments(method);
            }
        }
    }
}
