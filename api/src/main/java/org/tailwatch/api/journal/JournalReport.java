package org.tailwatch.api.journal;

import java.util.List;
import org.osgi.annotation.versioning.ProviderType;
import org.tailwatch.api.BookConfig;

/** What a replay of a journal found. */
@ProviderType
public interface JournalReport {
    /** The keys with which the book was last opened, without those of the journal itself. */
    BookConfig keys();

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
