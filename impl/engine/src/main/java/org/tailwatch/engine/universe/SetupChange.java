package org.tailwatch.engine.universe;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.tailwatch.engine.analytic.WarmUp;
import org.tailwatch.engine.limits.LimitCommand;
import org.tailwatch.engine.state.StateReader;
import org.tailwatch.engine.state.StateWriter;

/**
 * A change of books, keys or analytics, as a journal records it. A replay prepares the same change from it.
 *
 * @param universeKeys empty if they stay
 * @param books those that open or get new keys
 * @param heldPositions by book, the positions that its new analytics are warmed with
 * @param restartedBooks those for which these are also their first positions from now on
 */
public record SetupChange(
        Map<String, String> universeKeys,
        List<BookKeys> books,
        List<Integer> closedBooks,
        List<Attachment> attachments,
        Map<Integer, double[]> heldPositions,
        List<Integer> restartedBooks,
        WarmUp.Span span,
        List<LimitCommand> commands) {
    public record BookKeys(int id, Map<String, String> keys) {}

    /**
     * A provider's analytic for a book or for the universe.
     *
     * @param version that of its state and its fits
     * @param barColumns what reads as absent in a replay that lacks the provider. So with the day's
     */
    public record Attachment(
            int scopeId, String provider, int version, List<String> barColumns, List<String> dayColumns) {}

    /** New keys for one book, and nothing else. */
    public static SetupChange ofKeys(Map<String, String> universeKeys, BookKeys book) {
        return new SetupChange(
                universeKeys,
                List.of(book),
                List.of(),
                List.of(),
                Map.of(),
                List.of(),
                new WarmUp.Span(0, 0),
                List.of());
    }

    public static SetupChange read(StateReader in) {
        Map<String, String> universeKeys = in.keys();
        List<BookKeys> books = in.list(() -> new BookKeys(in.keep(0), in.keys()));
        List<Integer> closed = in.list(() -> in.keep(0));
        List<Attachment> attachments = in.list(
                () -> new Attachment(in.keep(0), in.text(), in.keep(0), List.of(in.texts()), List.of(in.texts())));
        Map<Integer, double[]> held = new TreeMap<>();
        for (int left = in.itemCount(); left > 0; left--) {
            held.put(in.keep(0), in.doubles());
        }
        return new SetupChange(
                universeKeys,
                books,
                closed,
                attachments,
                held,
                in.list(() -> in.keep(0)),
                new WarmUp.Span(in.keep(0L), in.keep(0L)),
                in.list(() -> LimitCommand.read(in)));
    }

    void write(StateWriter out) {
        out.keys(universeKeys);
        out.list(books, book -> {
            out.keep(book.id());
            out.keys(book.keys());
        });
        out.list(closedBooks, id -> out.keep(id.intValue()));
        out.list(attachments, attachment -> {
            out.keep(attachment.scopeId());
            out.text(attachment.provider());
            out.keep(attachment.version());
            out.list(attachment.barColumns(), out::text);
            out.list(attachment.dayColumns(), out::text);
        });
        out.list(heldPositions.entrySet(), held -> {
            out.keep(held.getKey().intValue());
            out.keep(held.getValue());
        });
        out.list(restartedBooks, id -> out.keep(id.intValue()));
        out.keep(span.fromBar());
        out.keep(span.fitsUntilBar());
        out.list(commands, command -> command.write(out));
    }
}
