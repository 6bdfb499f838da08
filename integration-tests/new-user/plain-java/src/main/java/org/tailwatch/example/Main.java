package org.tailwatch.example;

import org.tailwatch.embedded.Services;
import org.tailwatch.engine.EmbeddedEngine;

public final class Main {
    private Main() {}

    public static void main(String[] args) {
        try (EmbeddedEngine engine = EmbeddedEngine.start()) {
            TailMonitor monitor = new TailMonitor(engine, Services.analytic("mvar"));
            System.out.println(RandomWalk.drive(monitor));
        }
    }
}
