package org.tailwatch.api.journal;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.osgi.annotation.versioning.ProviderType;

/**
 * How far an open book's journal has got. Counts are of bars, refused ones and history included, so each is also the
 * {@link org.tailwatch.api.Reading#sequence} of the next. Any thread may call it.
 */
@ProviderType
public interface BookJournal {
    /** The folder that the key {@code journal.dir} names. */
    Path folder();

    /** How many bars the book had when it was opened. */
    long recoveredBars();

    /** The end of the last bar that the book had accepted when it was opened. Resume with the bar after it. */
    OptionalLong resumeAfterMs();

    /** What recovery had to do beyond the usual, such as cutting a torn tail. The log has the same lines. */
    List<String> recoveryNotes();

    /** How many bars would survive a killed process. It covers every bar whose reading has been given. */
    long writtenBars();

    /** How many bars have been forced to disk, and would survive a loss of power. */
    long forcedBars();

    /** Why the journal cannot write, if it cannot. Once its buffer is full, the book refuses bars. */
    Optional<String> fault();
}
