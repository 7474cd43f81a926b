package dev.tare.samples.accuracy;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.xml.sax.SAXException;

/**
 * Library code that allocates and takes seconds to compile, on a hundred records. The system property {@code extra}
 * adds that many records, which plants about so many percent more work.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
public class Libraries {
    static final List<String> NAMES = List.of("xml", "dates", "totals", "readJson", "writeJson", "logLines");

    private static final Pattern LINE = Pattern.compile("([^;]+);shop(\\d);([\\d.]+)");

    private final ObjectMapper mapper = new ObjectMapper();
    private DocumentBuilder parser;
    private List<String> rows;
    private List<Sale> sales;
    private byte[] xml;
    private byte[] json;

    /** One record. */
    public record Sale(String time, String shop, double price) {}

    @Setup
    public void prepare() throws IOException, ParserConfigurationException {
        SplittableRandom random = new SplittableRandom(5);
        sales = Stream.generate(() -> new Sale(
                        "2026-04-1" + random.nextInt(9) + "T10:15:30+02:00",
                        "shop" + random.nextInt(9),
                        10.5 + random.nextInt(80)))
                .limit(100L + Integer.getInteger("extra", 0))
                .toList();
        rows = sales.stream()
                .map(sale -> sale.time() + ";" + sale.shop() + ";" + sale.price())
                .toList();
        xml = rows.stream()
                .map(row -> "<sale paid='yes'><row>" + row + "</row><note>a &amp; b</note></sale>")
                .collect(Collectors.joining("", "<sales>", "</sales>"))
                .getBytes(UTF_8);
        json = mapper.writeValueAsBytes(sales);
        parser = DocumentBuilderFactory.newInstance().newDocumentBuilder();
    }

    @Benchmark
    public String xml() throws IOException, SAXException {
        return parser.parse(new ByteArrayInputStream(xml)).getDocumentElement().getTextContent();
    }

    @Benchmark
    public List<String> dates() {
        return sales.stream()
                .map(sale -> OffsetDateTime.parse(sale.time()))
                .map(DateTimeFormatter.RFC_1123_DATE_TIME::format)
                .toList();
    }

    @Benchmark
    public Map<String, BigDecimal> totals() {
        return rows.stream()
                .map(row -> row.split(";", -1))
                .collect(Collectors.groupingBy(
                        cells -> cells[1],
                        TreeMap::new,
                        Collectors.reducing(BigDecimal.ZERO, cells -> new BigDecimal(cells[2]), BigDecimal::add)));
    }

    @Benchmark
    public Sale[] readJson() throws IOException {
        return mapper.readValue(json, Sale[].class);
    }

    @Benchmark
    public byte[] writeJson() throws IOException {
        return mapper.writeValueAsBytes(sales);
    }

    @Benchmark
    public List<String> logLines() {
        return rows.stream()
                .map(LINE::matcher)
                .filter(Matcher::matches)
                .map(line -> String.format(Locale.ROOT, "%-30s %3s %8s", line.group(1), line.group(2), line.group(3)))
                .toList();
    }
}
