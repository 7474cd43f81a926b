package dev.tare.cli.internal.host.check;

import dev.tare.core.internal.model.Finding;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The fork's flags make its JVM unlike one in production. Of several flags for one setting, the last holds. */
final class DebugJvm {
    private static final List<Setting> SETTINGS = List.of(
            new Setting("-(ea|enableassertions)(:.*)?", "-(da|disableassertions)", "turns assertions on"),
            new Setting(
                    "-(esa|enablesystemassertions)", "-(dsa|disablesystemassertions)", "turns the JDK's assertions on"),
            new Setting(
                    "-Xint|-Djava.compiler=(NONE)?|-XX:-UseCompiler|-XX:TieredStopAtLevel=0",
                    "-Xmixed",
                    "turns the compiler off"),
            new Setting(
                    "-XX:TieredStopAtLevel=[1-3]|-XX:CompilationMode=quick-only",
                    "-XX:TieredStopAtLevel=4",
                    "turns the optimising compiler off"),
            new Setting("-Xcomp", "-Xmixed", "compiles without a profile"),
            new Setting("-XX:-Inline", "-XX:\\+Inline", "turns inlining off"),
            new Setting("-Xcheck:jni|-XX:\\+CheckJNICalls", "-XX:-CheckJNICalls", "checks every native call"),
            new Setting("-(agentlib:|Xrun)jdwp.*|-agentpath:[^=]*jdwp.*", "", "attaches a debugger"),
            new Setting(
                    "(?i)-javaagent:([^=]*[/\\\\])?[^=/\\\\]*(jacoco|cover|jcov|emma|clover)[^=/\\\\]*(=.*)?",
                    "",
                    "attaches a coverage agent"));

    private record Setting(String on, String off, String effect) {
        Optional<String> in(List<String> flags) {
            return flags.stream()
                    .filter(flag -> flag.matches(on) || flag.matches(off))
                    .reduce((earlier, later) -> later)
                    .filter(flag -> flag.matches(on))
                    .map(flag -> flag + ", which " + effect);
        }
    }

    private DebugJvm() {}

    static Stream<Finding> in(CheckedCode checked) {
        List<String> found = SETTINGS.stream()
                .flatMap(setting -> setting.in(checked.subject().jvm()).stream())
                .toList();
        return found.isEmpty()
                ? Stream.empty()
                : Stream.of(checked.finding(
                        "debug-jvm",
                        "The fork runs with " + String.join(", and with ", found) + ".",
                        "Take that out of @Fork, the command line, the build or JAVA_TOOL_OPTIONS, unless"
                                + " production runs that way too.",
                        Map.of("flags", (double) found.size())));
    }
}
