package org.tailwatch.host.report;

/**
 * A change of a universe's instruments, in the words of an actions file. The action {@code keys} is one by new keys.
 *
 * @param sequence that of the bar which follows it
 */
public record InstrumentNote(long sequence, String action, String symbol, String value) {}
