package org.tailwatch.engine.universe;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.tailwatch.engine.analytic.AnalyticName;
import org.tailwatch.engine.config.BookSpec;
import org.tailwatch.engine.config.Instruments;
import org.tailwatch.engine.config.UniverseSpec;
import org.tailwatch.engine.state.SavedSections;
import org.tailwatch.engine.state.StateReader;
import org.tailwatch.engine.state.StateWriter;

/**
 * Cuts a snapshot of format 1, which is one book's state in a fixed order, into the sections of a private universe. The sizes
 * here are that format's, and never change.
 */
final class FormatOneSnapshot {
    private static final int RUNNING_MODE_BYTES = 2 * 64 * Long.BYTES + Integer.BYTES;
    private static final int CALENDAR_BYTES = 2 * RUNNING_MODE_BYTES + 2 * Long.BYTES + 3 * Integer.BYTES + 3;
    private static final int REGIME_BYTES = Integer.BYTES + Long.BYTES;
    private static final int DAY_STAMP_BYTES = 2 * Long.BYTES + 2 * Integer.BYTES;
    private static final Set<String> OF_UNIVERSE = Set.of(AnalyticName.PRICES.key(), AnalyticName.DATA_QUALITY.key());

    private final SavedSections sections = new SavedSections();
    private final List<SavedSetup.SavedAnalytic> ofUniverse = new ArrayList<>();
    private final List<SavedSetup.SavedAnalytic> ofBook = new ArrayList<>();

    private FormatOneSnapshot() {}

    static SavedUniverse migrate(ByteBuffer snapshot) {
        StateReader in = new StateReader(snapshot);
        UniverseSpec spec = UniverseSpec.parse(UniverseSpec.Sharing.PRIVATE, in.keys());
        BookSpec book = BookSpec.parse(spec.settings().keys()).withLimitsOf(in.keys());
        Instruments instruments = new Instruments(spec.settings().keys(), Map.of());
        FormatOneSnapshot migration = new FormatOneSnapshot();
        in.keep(0);
        migration.cutOwnState(new StateReader(in.bytes(in.keep(0))), instruments);
        for (int left = in.itemCount(); left > 0; left--) {
            migration.cutAnalytic(in);
        }
        double[] positions = book.firstAmounts(spec, instruments);
        List<SavedSetup.SavedScope> scopes = List.of(
                new SavedSetup.SavedScope(
                        Scope.UNIVERSE_ID, book, new double[positions.length], 0, migration.ofUniverse),
                new SavedSetup.SavedScope(Scope.FIRST_BOOK_ID, book, positions, 0, migration.ofBook));
        return new SavedUniverse(
                new SavedSetup(spec, spec.historyBars(), instruments, Scope.FIRST_BOOK_ID + 1, scopes),
                migration.sections);
    }

    private void cutOwnState(StateReader in, Instruments instruments) {
        int width = instruments.priced().size();
        put(Market.PROGRESS, in.bytes(2 * Long.BYTES));
        ByteBuffer dayUndelivered = in.bytes(1);
        put(Market.CALENDAR, in.bytes(CALENDAR_BYTES));
        put(Market.PRICES, in.bytes(3 * arrayBytes(width) + width * (Integer.BYTES + 3) + Double.BYTES + 2));
        put(
                Scope.positionsSection(Scope.FIRST_BOOK_ID),
                in.bytes(arrayBytes(instruments.listed().size())));
        ByteBuffer lastSignalId = in.bytes(Long.BYTES);
        ByteBuffer lastMultiJump = in.bytes(Long.BYTES);
        put(SignalQueue.SECTION, lastSignalId, in.bytes(2 * Long.BYTES + Integer.BYTES));
        put(Market.HISTORY, in.bytes(in.remaining() - REGIME_BYTES - DAY_STAMP_BYTES));
        put(Scope.noticesSection(Scope.FIRST_BOOK_ID), lastMultiJump, in.bytes(REGIME_BYTES));
        put(Market.CLOSED_DAY, dayUndelivered, in.bytes(DAY_STAMP_BYTES));
    }

    private void cutAnalytic(StateReader in) {
        AnalyticName name = AnalyticName.of(in.text());
        boolean isAbsent = in.keep(false);
        List<String> barColumns = List.of(in.texts());
        List<String> dayColumns = List.of(in.texts());
        Optional<AnalyticName> shared = FormatOne.sharedModelOf(name.provider());
        AnalyticName saved = shared.orElse(name);
        int scopeId = shared.isPresent() || OF_UNIVERSE.contains(name.key()) ? Scope.UNIVERSE_ID : Scope.FIRST_BOOK_ID;
        (scopeId == Scope.UNIVERSE_ID ? ofUniverse : ofBook)
                .add(new SavedSetup.SavedAnalytic(saved, isAbsent, barColumns, dayColumns));
        sections.put(ScopeSetup.outputsSection(scopeId, saved.key()), in.keep(0), in.bytes(in.keep(0)));
        sections.put(ScopeSetup.modelSection(scopeId, saved.key()), in.keep(0), in.bytes(in.keep(0)));
        if (!name.isOwn()) {
            // A provider's part in the universe holds nothing but its shared models.
            ofUniverse.add(new SavedSetup.SavedAnalytic(name, isAbsent, List.of(), List.of()));
            put(ScopeSetup.outputsSection(Scope.UNIVERSE_ID, name.key()), ByteBuffer.allocate(Integer.BYTES));
            put(ScopeSetup.modelSection(Scope.UNIVERSE_ID, name.key()));
        }
    }

    private void put(String section, ByteBuffer... parts) {
        sections.put(section, 1, StateWriter.toBytes(out -> Stream.of(parts).forEach(out::bytes)));
    }

    private static int arrayBytes(int length) {
        return Integer.BYTES + length * Double.BYTES;
    }
}
