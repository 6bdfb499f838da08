package org.tailwatch.engine.universe;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.tailwatch.engine.analytic.AnalyticName;
import org.tailwatch.engine.analytic.RunningAnalytic;
import org.tailwatch.engine.config.BookSpec;
import org.tailwatch.engine.config.Instruments;
import org.tailwatch.engine.config.UniverseSpec;
import org.tailwatch.engine.state.StateReader;
import org.tailwatch.engine.state.StateWriter;

/**
 * The section of a snapshot that says what the universe ran, and so which other sections there are.
 *
 * @param scopes the universe's own part, then its books
 */
record SavedSetup(
        UniverseSpec spec, int historyBars, Instruments instruments, int nextBookId, List<SavedScope> scopes) {
    static final String SECTION = "setup";
    static final int VERSION = 1;

    record SavedScope(int id, BookSpec spec, double[] firstPositions, long warmedAtBar, List<SavedAnalytic> analytics) {
        Optional<SavedAnalytic> find(String key) {
            return analytics.stream()
                    .filter(analytic -> analytic.name().key().equals(key))
                    .findFirst();
        }
    }

    record SavedAnalytic(AnalyticName name, boolean isAbsent, List<String> barColumns, List<String> dayColumns) {}

    /**
     * It allocates nothing.
     *
     * @param instruments what {@link #writeInstruments} has written
     */
    static void write(StateWriter out, UniverseSetup setup, int historyBars, ByteBuffer instruments) {
        out.keep(setup.spec().isPrivate());
        out.texts(setup.keys());
        out.keep(historyBars);
        out.bytes(instruments);
        out.keep(setup.nextBookId());
        out.keep(1 + setup.bookSetups().length);
        write(out, setup.own());
        for (ScopeSetup book : setup.bookSetups()) {
            write(out, book);
        }
    }

    static SavedSetup read(StateReader in) {
        UniverseSpec.Sharing sharing = in.keep(false) ? UniverseSpec.Sharing.PRIVATE : UniverseSpec.Sharing.SHARED;
        return new SavedSetup(
                UniverseSpec.parse(sharing, in.keys()),
                in.keep(0),
                readInstruments(in),
                in.keep(0),
                in.list(() -> new SavedScope(
                        in.keep(0),
                        BookSpec.parse(in.keys()),
                        in.doubles(),
                        in.keep(0L),
                        in.list(() -> new SavedAnalytic(
                                AnalyticName.of(in.text()),
                                in.keep(false),
                                List.of(in.texts()),
                                List.of(in.texts()))))));
    }

    static void writeInstruments(StateWriter out, Instruments instruments) {
        out.keys(instruments.keys());
        out.list(instruments.idsBySymbol().entrySet(), known -> {
            out.text(known.getKey());
            out.keep(known.getValue().intValue());
        });
    }

    static Instruments readInstruments(StateReader in) {
        Map<String, String> keys = in.keys();
        Map<String, Integer> ids = new HashMap<>();
        for (int left = in.itemCount(); left > 0; left--) {
            ids.put(in.text(), in.keep(0));
        }
        return new Instruments(keys, ids);
    }

    private static void write(StateWriter out, ScopeSetup scope) {
        out.keep(scope.scope().id());
        out.texts(scope.keys());
        out.keep(scope.plan().firstPositions());
        out.keep(scope.plan().warmedAtBar());
        out.keep(scope.analytics().length);
        for (RunningAnalytic analytic : scope.analytics()) {
            out.text(analytic.key());
            out.keep(analytic.isAbsent());
            out.texts(analytic.outputs().barColumns());
            out.texts(analytic.outputs().dayColumns());
        }
    }
}
