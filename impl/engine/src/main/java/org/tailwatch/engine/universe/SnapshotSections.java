package org.tailwatch.engine.universe;

import java.nio.ByteBuffer;
import java.util.function.Consumer;
import org.tailwatch.engine.state.Section;
import org.tailwatch.engine.state.StateWriter;

/** Lists the sections of a running universe, without allocating. */
final class SnapshotSections {
    private final Market market;
    private final SetupKeeper setups;
    private final Section setup;
    private final Section signals;

    SnapshotSections(Market market, SignalQueue queue, SetupKeeper setups) {
        this.market = market;
        this.setups = setups;
        ByteBuffer instruments = StateWriter.toBytes(out -> SavedSetup.writeInstruments(out, market.instruments));
        setup = new Section(
                SavedSetup.SECTION,
                SavedSetup.VERSION,
                out -> SavedSetup.write((StateWriter) out, setups.inForce(), market.history.length(), instruments));
        signals = new Section(SignalQueue.SECTION, 1, queue::keepState);
    }

    void forEach(Consumer<Section> consumer) {
        consumer.accept(setup);
        consumer.accept(signals);
        each(market.sections, consumer);
        each(setups.inForce().own().sections(), consumer);
        for (ScopeSetup book : setups.inForce().bookSetups()) {
            each(book.sections(), consumer);
        }
    }

    private static void each(Section[] sections, Consumer<Section> consumer) {
        for (Section section : sections) {
            consumer.accept(section);
        }
    }
}
