package dev.tare.jmh.internal.probe.sharing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tare.jmh.internal.exchange.task.ClassFilter;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;

class RewritingTest {
    private static final ClassFilter EVERYTHING = new ClassFilter(List.of(), List.of());

    @Test
    void aClassThatWouldGrowTooLargeIsNamedAndLeftAlone() {
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        writer.visit(Opcodes.V17, Opcodes.ACC_PUBLIC, "a/Huge", null, "java/lang/Object", null);
        MethodVisitor method = writer.visitMethod(Opcodes.ACC_STATIC, "run", "()V", null, null);
        for (int i = 0; i < 15_000; i++) {
            method.visitFieldInsn(Opcodes.GETSTATIC, "a/Huge", "count", "I");
            method.visitInsn(Opcodes.POP);
        }
        method.visitInsn(Opcodes.RETURN);
        method.visitMaxs(0, 0);
        AccessRewriter instrumenter =
                new AccessRewriter(EVERYTHING, new FieldSites(), new UnseenCalls(), new AccessSampler(EVERYTHING, 2));

        assertThat(instrumenter.transform(getClass().getClassLoader(), "a/Huge", null, null, writer.toByteArray()))
                .isNull();
        assertThat(instrumenter.skipped()).containsExactly("a.Huge (MethodTooLargeException)");
    }

    @Test
    void paddingMarksAnInstanceFieldAndSurroundsAStaticOne() {
        ClassWriter writer = new ClassWriter(0);
        writer.visit(Opcodes.V17, Opcodes.ACC_PUBLIC, "a/B", null, "java/lang/Object", null);
        writer.visitField(0, "own", "J", null, null);
        writer.visitField(0, "other", "J", null, null);
        writer.visitField(Opcodes.ACC_STATIC, "shared", "J", null, null);
        ClassNode padded = new ClassNode();

        new ClassReader(new FieldPadder(Set.of("a.B#own", "a.B#shared"))
                        .transform(null, "a/B", null, null, writer.toByteArray()))
                .accept(padded, 0);

        assertThat(padded.fields).hasSize(3 + 2 * 16);
        assertThat(padded.fields.get(0).visibleAnnotations.get(0).desc).endsWith("Contended;");
        assertThat(padded.fields.get(1).visibleAnnotations).isNull();
        assertThat(padded.fields.get(2 + 16).name).isEqualTo("shared");
    }

    @ParameterizedTest
    @CsvSource({
        "com.example.Queue,false,true",
        "java.util.HashMap,true,true",
        "java.lang.Thread,true,false",
        "org.openjdk.jmh.infra.Blackhole,false,false",
        "dev.tare.jmh.Timer,false,false",
        "com.example.jmh_generated.Bench_jmhTest,false,false"
    })
    void coversUsersAndLibrariesButNotTheHarness(String className, boolean jdk, boolean covered) {
        assertThat(EVERYTHING.covers(className, jdk)).isEqualTo(covered);
    }
}
