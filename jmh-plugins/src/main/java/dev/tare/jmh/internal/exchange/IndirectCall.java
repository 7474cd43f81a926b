package dev.tare.jmh.internal.exchange;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The calls into the JDK whose target cannot be read from the bytecode. */
public enum IndirectCall {
    REFLECTION("java/lang/(reflect/(Method\\.invoke|Constructor\\.newInstance)|Class\\.(forName|newInstance)"
            + "|ClassLoader\\.loadClass"
            + "|invoke/MethodHandles\\$Lookup\\.(find(Virtual|Static|Special|Constructor)|unreflect|bind))"
            + "|java/util/ServiceLoader\\.load.*|java/io/ObjectInputStream\\.readObject"),
    /** Reads a class's annotations, signature or fields, as serialisation does too. */
    CLASS_INSPECTION("java/lang/(Class|Package|reflect/\\w+)\\.(isAnnotationPresent|get(Declared)?(Annotat|Field"
            + "|Generic|TypeParameters|Record|Permitted|Classes).*)"
            + "|java/io/Object(OutputStream\\.write(Object|Unshared)|StreamClass\\..*)"),
    /** Looks for a class's methods or constructors. */
    METHOD_INSPECTION("java/lang/Class\\.get(Declared)?(Method|Constructor)s?|java/beans/.*"),
    RESOURCE("java/lang/(Class|ClassLoader|Module)\\.get(System)?Resource.*|java/util/ResourceBundle\\.getBundle"),
    FILE("java/(io/(FileInputStream|FileReader|RandomAccessFile)\\.<init>|io/File\\.list.*"
            + "|util/(zip/Zip|jar/Jar)File\\.<init>"
            + "|nio/file/Files\\.(read|lines|new(Buffered)?(Reader|Input|Byte|Dir)|walk|list|find|copy).*"
            + "|nio/channels/(Asynchronous)?FileChannel\\.open|net/URL\\.open.*)"),
    NATIVE("java/lang/((System|Runtime)\\.load(Library)?|foreign/SymbolLookup\\..*)"),
    PROCESS("java/lang/(ProcessBuilder\\.start.*|Runtime\\.exec)");

    private static final Map<String, Optional<IndirectCall>> KNOWN = new ConcurrentHashMap<>();

    private final Pattern callee;

    IndirectCall(String callee) {
        this.callee = Pattern.compile(callee);
    }

    /** The kind of a call to a method of the class with this internal name, if it is one. */
    public static Optional<IndirectCall> of(String owner, String method) {
        return !owner.startsWith("java/")
                ? Optional.empty()
                : KNOWN.computeIfAbsent(
                        owner + "." + method,
                        name -> Stream.of(values())
                                .filter(kind -> kind.callee.matcher(name).matches())
                                .findFirst());
    }

    /** Names the calls of this kind in one method. */
    public String in(String method) {
        return name() + " " + method;
    }

    public boolean isKindOf(String calls) {
        return calls.startsWith(in(""));
    }
}
