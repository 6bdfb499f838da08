package org.tailwatch.engine.state;

import java.nio.ByteBuffer;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.zip.CRC32C;
import org.tailwatch.models.contract.Reshape;

/** The sections of a snapshot or of a running universe, by name. */
public final class SavedSections {
    /** One section. Its bytes may be written only when they are asked for. */
    public record Saved(int version, Supplier<ByteBuffer> bytes) {
        public StateReader reader(Reshape reshape) {
            return new StateReader(bytes.get(), version, reshape);
        }
    }

    private final Map<String, Saved> byName = new LinkedHashMap<>();

    public static boolean isOfFormatOne(ByteBuffer snapshot) {
        return new StateReader(snapshot).keep(0) != SnapshotWriter.MARK;
    }

    /** Reads what a {@link SnapshotWriter} wrote. A section that does not match its CRC throws, with its name. */
    public static SavedSections read(ByteBuffer snapshot) {
        SavedSections sections = new SavedSections();
        StateReader in = new StateReader(snapshot);
        in.keep(SnapshotWriter.MARK);
        while (in.hasMore()) {
            String name = in.text();
            int version = in.keep(0);
            int length = in.keep(0);
            int recordedCrc = in.keep(0);
            ByteBuffer content = in.bytes(length);
            CRC32C crc = new CRC32C();
            crc.update(content.duplicate());
            if ((int) crc.getValue() != recordedCrc) {
                throw new IllegalStateException("its section '" + name + "' does not match its CRC");
            }
            sections.put(name, version, content);
        }
        return sections;
    }

    public void put(String name, int version, ByteBuffer content) {
        byName.put(name, new Saved(version, content::duplicate));
    }

    /** Adds a section of a universe that stands still meanwhile. */
    public void addLive(Section section) {
        byName.put(section.name(), new Saved(section.version(), () -> StateWriter.toBytes(section)));
    }

    public Optional<Saved> find(String name) {
        return Optional.ofNullable(byName.get(name));
    }

    public Saved require(String name) {
        return find(name).orElseThrow(() -> new IllegalStateException("it has no section '" + name + "'"));
    }

    public Set<String> names() {
        return Collections.unmodifiableSet(byName.keySet());
    }
}
