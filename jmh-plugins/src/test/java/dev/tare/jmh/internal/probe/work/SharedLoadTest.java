package dev.tare.jmh.internal.probe.work;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import javax.tools.ToolProvider;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;

class SharedLoadTest {
    @Test
    void aClassOfTheClassPathLeavesStateInTheJvm() throws IOException {
        assertThat(isSharedLoad(Offset.class)).isTrue();
    }

    @Test
    void aClassOfTheJdkDoesNotEvenIfItHasTheSameLoader() throws IOException {
        Class<?> compiler = ToolProvider.getSystemJavaCompiler().getClass();

        assertThat(compiler.getClassLoader()).isSameAs(ClassLoader.getSystemClassLoader());
        assertThat(isSharedLoad(compiler)).isFalse();
    }

    private static boolean isSharedLoad(Class<?> type) throws IOException {
        WorkRewriter rewriter = new WorkRewriter(WorkRewriter.Purpose.WORK);
        try (InputStream code = type.getResourceAsStream(type.getSimpleName() + ".class")) {
            byte[] changed = rewriter.transform(
                    ClassLoader.getSystemClassLoader(),
                    type.getName().replace('.', '/'),
                    null,
                    type.getProtectionDomain(),
                    code.readAllBytes());
            assertThat(changed).isNotNull();
        }
        return rewriter.takeSharedLoad();
    }
}
