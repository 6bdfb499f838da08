package org.tailwatch.host.output;

import java.io.PrintWriter;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;

/** Shows the engine's log as warnings of the command, one line each, for as long as it is open. */
public final class EngineLog extends Handler implements AutoCloseable {
    private final Logger logger = Logger.getLogger("org.tailwatch");
    private final PrintWriter err;

    public EngineLog(PrintWriter err) {
        this.err = err;
        logger.setUseParentHandlers(false);
        logger.addHandler(this);
    }

    @Override
    public void publish(LogRecord record) {
        if (record.getLevel().intValue() >= Level.WARNING.intValue()) {
            Console.warn(err, record.getMessage());
        }
    }

    @Override
    public void flush() {
        err.flush();
    }

    @Override
    public void close() {
        logger.removeHandler(this);
        logger.setUseParentHandlers(true);
    }
}
