package dev.tare.gate.internal.host;

import dev.tare.core.internal.system.BadInputException;
import java.nio.file.Path;
import java.util.List;
import org.openjdk.jmh.generators.core.BenchmarkGenerator;
import org.openjdk.jmh.generators.core.FileSystemDestination;
import org.openjdk.jmh.generators.reflection.RFGeneratorSource;

/** Runs the generator of the user's own JMH on compiled classes, as JMH's bytecode generator does. */
public final class HarnessGenerator {
    private HarnessGenerator() {}

    /** The same in a JVM of its own. Takes the two folders, and then the names of the classes. */
    public static void main(String[] args) {
        try {
            generate(List.of(args).subList(2, args.length), Path.of(args[0]), Path.of(args[1]));
        } catch (BadInputException e) {
            System.err.println(e.getMessage());
            System.exit(1);
        }
    }

    /** Writes the harness's sources into one folder, and its lists into another. The launcher calls this by name. */
    public static void generate(List<String> classNames, Path sources, Path resources) {
        FileSystemDestination destination = new FileSystemDestination(resources.toFile(), sources.toFile());
        try {
            RFGeneratorSource source = new RFGeneratorSource();
            for (String name : classNames) {
                source.processClasses(Class.forName(name, false, HarnessGenerator.class.getClassLoader()));
            }
            BenchmarkGenerator generator = new BenchmarkGenerator();
            generator.generate(source, destination);
            generator.complete(source, destination);
        } catch (ClassNotFoundException | LinkageError e) {
            throw new BadInputException(
                    "cannot load the benchmarks: " + e + ". Add what they need with --classpath", e);
        }
        if (destination.hasErrors()) {
            throw new BadInputException("JMH refuses the benchmarks: "
                    + destination
                            .getErrors()
                            .iterator()
                            .next()
                            .toString()
                            .replaceAll("\\s+", " ")
                            .strip());
        }
    }
}
