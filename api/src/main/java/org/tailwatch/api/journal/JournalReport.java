package org.tailwatch.api.journal;

import java.util.List;
import org.osgi.annotation.versioning.ProviderType;
import org.tailwatch.api.BookConfig;

/** What a replay of a journal found. */
@ProviderType
public interface JournalReport {
    /** The keys of the book or the universe at the journal's end, without those of the journal itself. */
    BookConfig keys();

    /** Whether the journal is of a shared universe, and not of one book. */
    default boolean isOfUniverse() {
        return false;
    }

    /** The last keys of each book that a shared universe had during the replay, oldest first. */
    default List<BookConfig> books() {
        return List.of();
    }

    /** The order of the prices in a bar. */
    List<String> priceSymbols();

    /** Every column that a bar's reading had during the replay. */
    List<String> columns();

    /** Every column that a day's reading had during the replay. */
    List<String> dayColumns();

    /** The bar at which the replay began: 0, or that of a snapshot. */
    long firstSequence();

    /** How many bars the book had been given at the journal's end. */
    long nextSequence();

    /** How many recorded signals came out the same. */
    long signalsChecked();

    /** How many snapshots equalled the replayed state, bit for bit. */
    long snapshotsChecked();

    /** How many snapshots could not be read. The records stand in for them. */
    long damagedSnapshots();

    /** Each signal or snapshot that came out differently, up to a hundred. A sound journal has none. */
    List<String> differences();

    /** What else was odd: a torn tail, or an analytic that is missing or of another version. */
    List<String> notes();

    /** SHA-256 of the book's state at the journal's end, in hexadecimal. It is the same on every JVM. */
    String stateHash();
}
