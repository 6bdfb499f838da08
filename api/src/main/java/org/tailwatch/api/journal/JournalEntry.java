package org.tailwatch.api.journal;

import java.util.Map;
import org.osgi.annotation.versioning.ProviderType;

/** One record of a journal. */
@ProviderType
public interface JournalEntry {
    /** Its place in the journal. Numbers never fall: a long record takes several, and the parts of one change share one. */
    long number();

    /** How many bars the journal held with this record. */
    long bars();

    /**
     * One of open, limits, attach, detach, bar, history, position, day_close, fit, signal, snapshot, keys, book_open,
     * book_close, instruments, action, note, acknowledge, raise, order, cancel, batch, clock, reading, bar_refused and lost. A later version
     * may add more.
     */
    String kind();

    /** Its content by name. A value is a string, a number, a boolean, or a list or map of those. */
    Map<String, Object> fields();
}
