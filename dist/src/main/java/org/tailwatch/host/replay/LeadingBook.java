package org.tailwatch.host.replay;

import java.util.List;
import java.util.stream.Stream;
import org.tailwatch.api.Reading;
import org.tailwatch.api.ReadingListener;
import org.tailwatch.api.Signal;

/** Writes one book of a universe as if it were alone: with the universe's columns and signals among its own. */
final class LeadingBook implements ReadingListener {
    private final String universe;
    private final String book;
    private final ReplayFiles files;
    private final Joined barColumns = new Joined();
    private final Joined dayColumns = new Joined();

    LeadingBook(String universe, String book, ReplayFiles files) {
        this.universe = universe;
        this.book = book;
        this.files = files;
    }

    @Override
    public void onReading(Reading reading) {
        if (reading.book().equals(universe)) {
            barColumns.shared = reading.columns();
        } else if (reading.book().equals(book)) {
            files.onReading(reading, barColumns.after(reading.columns()));
        }
    }

    @Override
    public void onSignal(Signal signal) {
        if (signal.book().equals(universe) || signal.book().equals(book)) {
            files.onSignal(signal);
        }
    }

    @Override
    public void onDay(Reading day) {
        if (day.book().equals(universe)) {
            dayColumns.shared = day.columns();
        } else if (day.book().equals(book)) {
            files.onDay(day, dayColumns.after(day.columns()));
        }
    }

    ReplaySummary summary() {
        return files.summary(book);
    }

    /** The book's columns and then the universe's. The list is made again only when one of them changes. */
    private static final class Joined {
        List<String> shared = List.of();
        private List<List<String>> parts = List.of();
        private List<String> all = List.of();

        List<String> after(List<String> own) {
            if (!parts.equals(List.of(own, shared))) {
                parts = List.of(own, shared);
                all = Stream.concat(own.stream(), shared.stream()).toList();
            }
            return all;
        }
    }
}
