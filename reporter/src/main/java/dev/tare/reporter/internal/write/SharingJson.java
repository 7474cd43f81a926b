package dev.tare.reporter.internal.write;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tare.core.internal.sharing.Conflict;
import dev.tare.core.internal.sharing.ContendedBytes;
import dev.tare.core.internal.sharing.MemoryLocation;
import dev.tare.core.internal.sharing.Sharing;

/** The sharing profiler's outcome, for programs. */
final class SharingJson {
    private SharingJson() {}

    static ObjectNode of(Sharing sharing) {
        ObjectNode node = JsonOutput.object().put("samples", sharing.samples());
        sharing.unseen().forEach(node.putArray("unseen")::add);
        ArrayNode conflicts = node.putArray("conflicts");
        for (Conflict conflict : sharing.conflicts()) {
            ObjectNode entry = conflicts.addObject().put("kind", conflict.kind().label());
            JsonOutput.put(entry, "weight", conflict.weight());
            JsonOutput.put(entry, "odds", conflict.odds());
            ArrayNode cells = entry.putArray("cells");
            conflict.cells().forEach(cell -> cells.add(cell(cell)));
        }
        return node;
    }

    private static ObjectNode cell(ContendedBytes cell) {
        MemoryLocation place = cell.place();
        ObjectNode node = JsonOutput.object()
                .put("name", place.name())
                .put("index", place.isElement() ? Integer.valueOf(place.index()) : null)
                .put("offset", place.offset())
                .put("size", place.size())
                .put("count", place.count())
                .put("source", cell.source());
        cell.writers().forEach(node.putArray("writers")::add);
        cell.readers().forEach(node.putArray("readers")::add);
        return node;
    }
}
