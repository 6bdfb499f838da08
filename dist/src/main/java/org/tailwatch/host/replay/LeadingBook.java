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
    private List<String> sharedColumns = List.of();
    private List<String> sharedDayColumns = List.of();

    LeadingBook(String universe, String book, ReplayFiles files) {
        this.universe = universe;
        this.book = book;
        this.files = files;
    }

    @Override
    public void onReading(Reading reading) {
        if (reading.book().equals(universe)) {
            sharedColumns = reading.columns();
        } else if (reading.book().equals(book)) {
            files.onReading(reading, joined(reading.columns(), sharedColumns));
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
            sharedDayColumns = day.columns();
        } else if (day.book().equals(book)) {
            files.onDay(day, joined(day.columns(), sharedDayColumns));
        }
    }

    ReplaySummary summary() {
        return files.summary(book);
    }

    private static List<String> joined(List<String> own, List<String> shared) {
        return Stream.concat(own.stream(), shared.stream()).toList();
    }
}
