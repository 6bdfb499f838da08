package org.tailwatch.engine.flight;

import jdk.jfr.FlightRecorder;
import org.jspecify.annotations.Nullable;
import org.tailwatch.engine.support.Log;

/**
 * The only way to the Flight Recorder. It leaves the recorder alone until someone else has started it, since that takes a
 * large part of a second. Nothing here throws: an event is never worth a fit or a thread.
 */
public final class FlightEvents {
    /** A fit that is being timed. */
    public interface TimedFit {
        /** The subject is the analytic with its universe or book, as the log names them. */
        void end(String analytic, String subject, boolean hasResult);
    }

    private static volatile boolean isUnavailable;

    private FlightEvents() {}

    /** On the thread that computes it. Null while there is no recorder. */
    public static @Nullable TimedFit beginFit() {
        try {
            return hasRecorder() ? EventTypes.beginFit() : null;
        } catch (Throwable fault) {
            onFault(fault);
            return null;
        }
    }

    public static void endFit(@Nullable TimedFit fit, String analytic, String subject, boolean hasResult) {
        try {
            if (fit != null) {
                fit.end(analytic, subject, hasResult);
            }
        } catch (Throwable fault) {
            onFault(fault);
        }
    }

    static void record(Pause pause) {
        try {
            if (hasRecorder()) {
                EventTypes.record(pause);
            }
        } catch (Throwable fault) {
            onFault(fault);
        }
    }

    private static boolean hasRecorder() {
        try {
            return !isUnavailable && FlightRecorder.isInitialized();
        } catch (NoClassDefFoundError noModule) {
            isUnavailable = true;
            return false;
        }
    }

    private static void onFault(Throwable fault) {
        // A full heap may pass.
        if (!(fault instanceof OutOfMemoryError) && !isUnavailable) {
            isUnavailable = true;
            Log.error("no more Flight Recorder events are written", fault);
        }
    }
}
