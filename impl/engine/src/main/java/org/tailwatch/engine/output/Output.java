package org.tailwatch.engine.output;

/** Where a universe's readings and signals go: to a listener, or onto the ring. It does not throw. */
public interface Output {
    /** For history, which says nothing. */
    Output DISCARD = new Output() {
        @Override
        public void signal(SignalRecord signal) {}

        @Override
        public void reading(Frame reading) {}

        @Override
        public void day(Frame day) {}
    };

    void signal(SignalRecord signal);

    /** The universe's comes before its books', also if it is not {@linkplain ReadingShape#isHeard heard}. So with days. */
    void reading(Frame reading);

    void day(Frame day);
}
