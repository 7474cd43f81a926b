package dev.tare.reporter.internal.write;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tare.core.internal.history.Course;
import java.io.IOException;
import java.io.Writer;
import java.util.List;

/** Checked measures as strict JSON. */
public final class CourseJson {
    private CourseJson() {}

    public static void write(List<Course> courses, Writer out) throws IOException {
        ObjectNode root = JsonOutput.object().put("schema", 1);
        root.put("alerts", courses.stream().filter(Course::alerts).count());
        ArrayNode checks = root.putArray("checks");
        courses.forEach(course -> checks.add(of(course)));
        JsonOutput.write(out, json -> json.writeTree(root));
    }

    public static ObjectNode of(Course course) {
        ObjectNode node = JsonOutput.object();
        JmhShape.putId(node, course.id());
        node.put("measure", course.measure()).put("unit", course.unit()).put("value", course.value());
        JsonOutput.put(node, "lower", course.limits().lower());
        JsonOutput.put(node, "upper", course.limits().upper());
        ArrayNode points = node.put("status", course.status()).putArray("points");
        course.points()
                .forEach(point -> points.addObject()
                        .put("time", point.time().toString())
                        .put("commit", point.commit())
                        .put("value", point.value()));
        return node;
    }
}
