package dev.tare.jmh.internal.bytecode;

import dev.tare.jmh.internal.exchange.ClassNames;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * What a class declares. A class can have several versions, such as those of a multi-release jar.
 *
 * @param versions none if the class is missing
 * @param supertypes the superclass and then the interfaces, of any version
 * @param methods the versions of each method, by its name and descriptor
 * @param found whether it is on the class path. The JDK's classes are not, and come without their code.
 * @param external whether it is no code of the user's or of a library's: it is the JDK's, JMH's, Tare's, or missing
 */
public record ClassDeclaration(
        List<ClassNode> versions,
        Set<String> supertypes,
        Map<String, List<MethodNode>> methods,
        boolean found,
        boolean external) {
    static ClassDeclaration of(String name, List<ClassNode> versions, boolean found) {
        Set<String> supertypes = new LinkedHashSet<>();
        Map<String, List<MethodNode>> methods = new HashMap<>();
        for (ClassNode version : versions) {
            Stream.concat(Stream.ofNullable(version.superName), version.interfaces.stream())
                    .forEach(supertypes::add);
            version.methods.forEach(
                    method -> methods.computeIfAbsent(method.name + method.desc, first -> new ArrayList<>())
                            .add(method));
        }
        return new ClassDeclaration(versions, supertypes, methods, found, !found || ClassNames.isHarness(name));
    }

    /** The versions of a method; none if the class does not declare it. */
    public List<MethodNode> method(String signature) {
        return methods.getOrDefault(signature, List.of());
    }
}
