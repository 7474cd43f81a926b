package dev.tare.jmh.internal.fork.score;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Group;
import org.openjdk.jmh.infra.BenchmarkParams;

/**
 * A benchmark method and the threads that run it.
 *
 * @param index its place in its group
 * @param name its label among the secondary results if it is one of several in a group, and otherwise {@code ""}
 * @param invocationFixture whether JMH runs a fixture, and so reads the clock, around each call
 * @param returnsValue whether JMH passes its result to a blackhole
 */
record GroupMember(int index, String name, int threads, boolean invocationFixture, boolean returnsValue) {

    /** The members that have threads. */
    static List<GroupMember> of(BenchmarkParams benchmark) throws ClassNotFoundException {
        String name = benchmark.getBenchmark();
        int dot = name.lastIndexOf('.');
        Class<?> holder = load(name.substring(0, dot));
        Map<String, Method> methods = methods(holder, name.substring(dot + 1));

        // JMH gives the labels, in the order of the thread counts, only if the group has several methods.
        List<String> labels = List.copyOf(methods.size() > 1 ? benchmark.getThreadGroupLabels() : methods.keySet());
        int[] shares = benchmark.getThreadGroups();
        int groupSize = 0;
        for (int share : shares) {
            groupSize += share;
        }
        List<GroupMember> members = new ArrayList<>();
        for (int i = 0; i < Math.min(labels.size(), shares.length); i++) {
            Method method = requireNonNull(methods.get(labels.get(i)));
            if (shares[i] > 0) {
                members.add(new GroupMember(
                        i,
                        labels.size() > 1 ? method.getName() : "",
                        benchmark.getThreads() / groupSize * shares[i],
                        BoundStates.of(holder, method).haveInvocationFixture(),
                        method.getReturnType() != void.class));
            }
        }
        if (members.isEmpty()) {
            throw new ClassNotFoundException("no @Benchmark method for " + name);
        }
        return members;
    }

    /** JMH names a nested class as source code does. The class is not initialised: that is the worker's to do. */
    private static Class<?> load(String sourceName) throws ClassNotFoundException {
        try {
            return Class.forName(sourceName, false, Benchmark.class.getClassLoader());
        } catch (ClassNotFoundException e) {
            int dot = sourceName.lastIndexOf('.');
            if (dot < 0) {
                throw e;
            }
            return load(sourceName.substring(0, dot) + '$' + sourceName.substring(dot + 1));
        }
    }

    private static Map<String, Method> methods(Class<?> holder, String benchmark) {
        Map<String, Method> methods = new HashMap<>();
        for (Method method : BoundStates.methodsOf(holder)) {
            if (method.isAnnotationPresent(Benchmark.class)) {
                Group group = method.getAnnotation(Group.class);
                if (benchmark.equals(group == null ? method.getName() : group.value())) {
                    methods.putIfAbsent(method.getName(), method);
                }
            }
        }
        return methods;
    }
}
