package org.tailwatch.api.journal;

import java.util.Map;
import org.osgi.annotation.versioning.ProviderType;

/** One record of a journal. */
@ProviderType
public interface JournalEntry {
    /** Its place in the journal. Numbers rise, and a long record takes several. */
    long number();

    /** How many bars the journal held with this record. */
    long bars();

    /**
     * One of open, limits, attach, detach, bar, history, position, day_close, fit, signal and snapshot. A later version
     * may add more.
     */
    String kind();

    /** Its content by name. A value is a string, a number, a boolean, or a list or map of those. */
    Map<String, Object> fields();
}
