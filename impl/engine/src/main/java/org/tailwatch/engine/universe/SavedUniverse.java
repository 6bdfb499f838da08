package org.tailwatch.engine.universe;

import java.nio.ByteBuffer;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.tailwatch.engine.config.BookSpec;
import org.tailwatch.engine.config.Instruments;
import org.tailwatch.engine.config.UniverseSpec;
import org.tailwatch.engine.state.SavedSections;
import org.tailwatch.engine.state.StateWriter;
import org.tailwatch.models.contract.Reshape;

/** A universe's whole state as named sections: from a snapshot of any released format, or from a universe that stands still. */
public final class SavedUniverse {
    private final SavedSetup setup;
    private final SavedSections sections;

    SavedUniverse(SavedSetup setup, SavedSections sections) {
        this.setup = setup;
        this.sections = sections;
    }

    /** Bytes that are not a snapshot throw an unchecked exception. */
    public static SavedUniverse read(ByteBuffer snapshot) {
        return SavedSections.isOfFormatOne(snapshot)
                ? FormatOneSnapshot.migrate(snapshot)
                : of(SavedSections.read(snapshot));
    }

    /** Each section is saved when it is asked for. */
    public static SavedUniverse of(UniverseCore core) {
        SavedSections sections = new SavedSections();
        core.snapshot().forEach(sections::addLive);
        return of(sections);
    }

    private static SavedUniverse of(SavedSections sections) {
        return new SavedUniverse(
                SavedSetup.read(sections.require(SavedSetup.SECTION).reader(Reshape.NONE)), sections);
    }

    public UniverseSpec spec() {
        return setup.spec();
    }

    public Instruments instruments() {
        return setup.instruments();
    }

    /** By id. */
    public Map<Integer, BookSpec> books() {
        return setup.scopes().stream()
                .filter(scope -> scope.id() != Scope.UNIVERSE_ID)
                .collect(Collectors.toMap(SavedSetup.SavedScope::id, SavedSetup.SavedScope::spec));
    }

    /** The first section that only this one has, or that the other holds with other bytes. */
    public Optional<String> firstDifference(SavedUniverse other) {
        return firstDifference(other, name -> true)
                .or(() -> other.sections.names().stream()
                        .filter(name -> sections.find(name).isEmpty())
                        .findFirst());
    }

    /** The same among the sections that follow from the inputs alone, whatever the models make of them. */
    public Optional<String> firstDifferenceInInputs(SavedUniverse other) {
        Set<String> inputs = new HashSet<>(Set.of(Market.PROGRESS, Market.HISTORY));
        books().keySet().forEach(id -> inputs.add(Scope.positionsSection(id)));
        return firstDifference(other, inputs::contains);
    }

    /** Gives every section's name and bytes in turn. */
    public void digest(Consumer<ByteBuffer> consumer) {
        for (String name : sections.names()) {
            consumer.accept(StateWriter.toBytes(out -> out.text(name)));
            consumer.accept(sections.require(name).bytes().get());
        }
    }

    SavedSetup setup() {
        return setup;
    }

    SavedSections sections() {
        return sections;
    }

    private Optional<String> firstDifference(SavedUniverse other, Predicate<String> compared) {
        return sections.names().stream()
                .filter(compared)
                .filter(name -> !other.sections
                        .find(name)
                        .map(saved -> saved.bytes()
                                .get()
                                .equals(sections.require(name).bytes().get()))
                        .orElse(false))
                .findFirst();
    }
}
