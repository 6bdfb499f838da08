package org.tailwatch.host.error;

import java.io.EOFException;
import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.function.Supplier;

/** A mistake in what the user gave. Its message is all that the user sees, so it names the file, the row and the cause. */
public final class BadInputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public BadInputException(String message) {
        super(message);
    }

    public BadInputException(String message, Throwable cause) {
        super(message, cause);
    }

    /** A user's text, cut to a length that a message can quote. */
    public static String shorten(String text) {
        return text.length() > 60 ? text.substring(0, 60) + "..." : text;
    }

    /** Calls a service, whose refusal of what it is given is the user's bad input. */
    public static <T> T ifRefused(String source, Supplier<T> call) {
        try {
            return call.get();
        } catch (IllegalArgumentException e) {
            throw new BadInputException(source + ": " + e.getMessage(), e);
        }
    }

    /** Says why a file could not be read, in words rather than a class name. */
    public static BadInputException unreadable(String where, IOException cause) {
        String reason;
        if (cause instanceof NoSuchFileException) {
            reason = "no such file";
        } else if (cause instanceof AccessDeniedException) {
            reason = "permission denied";
        } else if (cause instanceof CharacterCodingException) {
            reason =
                    "the text is not in the encoding that it was read as; save it as UTF-8, or see --encoding and --read";
        } else if (cause instanceof EOFException) {
            reason = "the compressed file is cut short";
        } else {
            reason = String.valueOf(cause.getMessage());
        }
        return new BadInputException(where + ": " + reason, cause);
    }
}
