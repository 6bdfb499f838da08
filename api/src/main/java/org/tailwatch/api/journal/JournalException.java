package org.tailwatch.api.journal;

/** A journal cannot be used. The message names the folder or file, the cause, and what to do. */
public final class JournalException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** The cause, for a host that handles some of them by itself. */
    public enum Reason {
        /** The journal bundle is not installed, or has stopped. */
        UNAVAILABLE,
        /** The folder holds no journal. */
        NOT_FOUND,
        /** Another book or process is writing to the folder. */
        LOCKED,
        /** The folder cannot be made, read or written. */
        INACCESSIBLE,
        /** The disk has less free space than {@code journal.min.free.mb}. */
        DISK_FULL,
        /** A record is damaged or missing, and sound ones follow it. */
        DAMAGED,
        /** A later version of Tailwatch wrote it. */
        NEWER_FORMAT
    }

    private final Reason reason;

    /** Reports a journal that cannot be used. */
    public JournalException(Reason reason, String message) {
        super(message);
        this.reason = reason;
    }

    /** The cause. */
    public Reason reason() {
        return reason;
    }
}
