package org.tailwatch.api;

/** A set-up mistake. The message names the key and the value, and says what is wrong. */
public final class ConfigException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    /** Reports a mistake that is not about one key's value. */
    public ConfigException(String message) {
        super(message);
    }

    /** Reports a value that a key cannot take. */
    public ConfigException(String key, String value, String reason) {
        super(key + "=" + value + ": " + reason);
    }
}
