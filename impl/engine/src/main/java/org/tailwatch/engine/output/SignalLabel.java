package org.tailwatch.engine.output;

import java.util.List;

/**
 * What is fixed about a signal.
 *
 * @param symbols those that its targets are for, if it has any
 */
public record SignalLabel(String book, String kind, String subject, List<String> symbols) {
    public SignalLabel(String book, String kind, String subject) {
        this(book, kind, subject, List.of());
    }
}
