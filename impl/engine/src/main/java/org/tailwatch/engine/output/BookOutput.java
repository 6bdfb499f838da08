package org.tailwatch.engine.output;

/** Where a book's signals and day readings go: to a listener, or onto the ring. It does not throw. */
public interface BookOutput {
    /** For history, which says nothing. */
    BookOutput DISCARD = new BookOutput() {
        @Override
        public void signal(SignalRecord signal) {}

        @Override
        public void day(Frame day) {}
    };

    void signal(SignalRecord signal);

    void day(Frame day);
}
