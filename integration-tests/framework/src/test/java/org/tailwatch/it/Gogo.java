package org.tailwatch.it;

import java.io.InputStream;
import java.io.OutputStream;
import org.apache.felix.service.command.CommandProcessor;
import org.apache.felix.service.command.CommandSession;
import org.tailwatch.host.felix.FelixHost;

/** A session of the Gogo shell, whose runtime bundle must be installed. */
final class Gogo implements AutoCloseable {
    private final CommandSession session;

    Gogo(FelixHost felix) throws InterruptedException {
        session = felix.service(CommandProcessor.class)
                .createSession(
                        InputStream.nullInputStream(),
                        OutputStream.nullOutputStream(),
                        OutputStream.nullOutputStream());
    }

    /** What a command of the scope {@code tailwatch} answers, with one space between its words. */
    String words(String command) throws Exception {
        return session.execute("tailwatch:" + command).toString().replaceAll("\\s+", " ");
    }

    @Override
    public void close() {
        session.close();
    }
}
