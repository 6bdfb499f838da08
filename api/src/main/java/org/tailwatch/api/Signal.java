package org.tailwatch.api;

import org.osgi.annotation.versioning.ProviderType;

/** An event that a host may want to act on. It is a reused view, valid only during the callback. */
@ProviderType
public interface Signal {
    /** The kind of signal that says the book's instruments jumped together on this bar. */
    String MULTI_JUMP = "multi_jump";

    /** The kind of signal that says the end-of-day test found a multi-jump in the day that closed. */
    String MULTI_JUMP_DAY = "multi_jump_day";

    /** The kind of signal that says the prices look wrong: a split, a spike, or an instrument that stopped. */
    String DATA_QUALITY = "data_quality";

    /** The name of the book. */
    String book();

    /** The end of the bar that the signal is about, in milliseconds since the epoch. */
    long endTimeMs();

    /** The offset from UTC at that time. */
    int offsetSeconds();

    /** One of the constants here, or a kind that another analytic defines. */
    String kind();

    /** What it concerns: a symbol, or the book's name. */
    String subject();

    /** The number behind it, always finite. Its meaning depends on the kind. */
    double value();

    /** A few words for a person. The wording may change, so do not parse it. */
    CharSequence detail();
}
