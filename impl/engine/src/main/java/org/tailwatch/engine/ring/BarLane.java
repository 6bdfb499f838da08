package org.tailwatch.engine.ring;

import static java.util.Objects.requireNonNull;

import java.util.Queue;
import java.util.concurrent.TimeUnit;
import org.agrona.MutableDirectBuffer;
import org.agrona.concurrent.Agent;
import org.agrona.concurrent.ManyToOneConcurrentLinkedQueue;
import org.agrona.concurrent.MessageHandler;
import org.agrona.concurrent.ringbuffer.RingBuffer;
import org.tailwatch.api.Bar;
import org.tailwatch.engine.book.BookCore;
import org.tailwatch.engine.codecs.BarMessageDecoder;
import org.tailwatch.engine.codecs.DayCloseMessageDecoder;
import org.tailwatch.engine.codecs.MessageHeaderDecoder;
import org.tailwatch.engine.codecs.PositionMessageDecoder;
import org.tailwatch.engine.support.Log;

/** The thread's work: take a message off the bar ring, run its book, and put the results on the reading ring. */
final class BarLane implements Agent {
    private static final double[] NO_PRICES = {};

    private record Retirement(LaneBook book, long lastRingPosition) {}

    private final RingBuffer barRing;
    private final ReadingWriter writer;
    private final BookTable books;
    private final Queue<LaneBook> withComputedFits = new ManyToOneConcurrentLinkedQueue<>();
    private final Queue<Retirement> retirements = new ManyToOneConcurrentLinkedQueue<>();
    private final MessageHandler onMessage = this::onMessage;
    private final MessageHeaderDecoder header = new MessageHeaderDecoder();
    private final BarMessageDecoder barMessage = new BarMessageDecoder();
    private final DayCloseMessageDecoder dayCloseMessage = new DayCloseMessageDecoder();
    private final PositionMessageDecoder positionMessage = new PositionMessageDecoder();
    private final Bar bar = new Bar();
    private volatile boolean blocked;

    BarLane(RingBuffer barRing, ReadingWriter writer, BookTable books) {
        this.barRing = barRing;
        this.writer = writer;
        this.books = books;
    }

    /** From the fit lane. */
    void onFitComputed(int bookId) {
        LaneBook book = books.find(bookId);
        if (book != null && book.belongsToLane()) {
            withComputedFits.add(book);
        }
    }

    /** From any thread: drops a closed book once the ring has been read up to a position. */
    void retire(LaneBook book, long lastRingPosition) {
        retirements.add(new Retirement(book, lastRingPosition));
    }

    /** From any thread: whether closed books still have results to come, and there is room for them. */
    boolean isRetiring() {
        return !retirements.isEmpty() && !blocked;
    }

    @Override
    public String roleName() {
        return "tailwatch-bar-lane";
    }

    @Override
    public int doWork() {
        // Taking no bar while results are waiting is what carries back-pressure to the producers.
        if (writer.flush() == blocked) {
            blocked = !blocked;
        }
        if (blocked) {
            return 0;
        }
        int work = barRing.read(onMessage, 1) + installComputedFit() + retireNext();
        if (work > 0) {
            // An analytic may have set the flag, which the runner would take for an order to stop.
            Thread.interrupted();
        }
        return work;
    }

    @Override
    public void onClose() {
        // A read can find only padding, or a claim that its producer is still writing.
        long deadlineNs = System.nanoTime() + TimeUnit.SECONDS.toNanos(5);
        while (writer.flush() && barRing.size() > 0 && System.nanoTime() - deadlineNs < 0) {
            barRing.read(onMessage, 1);
        }
        if (!writer.flush() || barRing.size() > 0) {
            Log.warning("the engine stopped with its reading ring full: some queued bars have no reading");
        }
    }

    private void onMessage(int templateId, MutableDirectBuffer buffer, int index, int length) {
        if (templateId == BarMessageDecoder.TEMPLATE_ID) {
            onBar(barMessage.wrapAndApplyHeader(buffer, index, header));
        } else if (templateId == PositionMessageDecoder.TEMPLATE_ID) {
            onPosition(positionMessage.wrapAndApplyHeader(buffer, index, header));
        } else {
            select(dayCloseMessage.wrapAndApplyHeader(buffer, index, header).bookId())
                    .core()
                    .closeDay(writer);
        }
    }

    private void onBar(BarMessageDecoder message) {
        LaneBook book = select(message.bookId());
        BarMessageDecoder.PricesDecoder encoded = message.prices();
        double[] prices = encoded.count() == 0 ? NO_PRICES : book.core().priceBuffer();
        for (int i = 0; i < prices.length; i++) {
            prices[i] = encoded.next().price();
        }
        bar.set(message.endTimeMs(), message.offsetSeconds(), prices);
        writer.reading(book.core().onBar(bar, writer));
    }

    private void onPosition(PositionMessageDecoder message) {
        BookCore core = select(message.bookId()).core();
        if (message.isCheck() == 1) {
            writer.check(core.check(message.requestId(), message.instrument(), message.amount()));
        } else {
            core.setPosition(message.instrument(), message.amount());
        }
    }

    private int installComputedFit() {
        LaneBook book = withComputedFits.poll();
        if (book == null) {
            return 0;
        }
        writer.selectBook(book.id());
        book.core().pollFits(writer);
        return 1;
    }

    private int retireNext() {
        Retirement next = retirements.peek();
        if (next == null || barRing.consumerPosition() < next.lastRingPosition()) {
            return 0;
        }
        LaneBook book = next.book();
        writer.selectBook(book.id());
        if (book.belongsToLane()) {
            // The verdict on a day that closed before the book did is still owed.
            if (book.core().hasDeparture()) {
                book.core().closeLog();
            }
            book.core().pollFits(writer);
            if (book.core().owesDay()) {
                return 0;
            }
        }
        retirements.remove();
        book.core().close();
        writer.bookClosed();
        return 1;
    }

    private LaneBook select(int bookId) {
        writer.selectBook(bookId);
        return requireNonNull(books.find(bookId));
    }
}
