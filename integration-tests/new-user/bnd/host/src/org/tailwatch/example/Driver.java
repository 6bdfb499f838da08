package org.tailwatch.example;

import java.util.concurrent.Callable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** The launcher of bnd calls this service on its main thread, and then stops the framework. */
@Component(property = "main.thread=true")
public final class Driver implements Callable<Integer> {
    private final TailMonitor monitor;

    @Activate
    public Driver(@Reference TailMonitor monitor) {
        this.monitor = monitor;
    }

    @Override
    public Integer call() {
        System.out.println(RandomWalk.drive(monitor));
        return 0;
    }
}
