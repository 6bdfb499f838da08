package org.tailwatch.bundles.engine;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BooleanSupplier;
import org.osgi.framework.BundleContext;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceEvent;
import org.osgi.framework.ServiceListener;
import org.tailwatch.api.analytic.AnalyticProvider;
import org.tailwatch.api.journal.JournalService;
import org.tailwatch.engine.OwnedEngine;

/**
 * The universes and books from Config Admin. Bundles and configurations come in any order, so one that does not open is tried
 * again whenever an analytic, the journal bundle, a universe or a book arrives.
 */
public final class Configurations {
    private final BundleContext context;
    private final BundleOwners owners;
    private final OwnedEngine engine;
    private final ServiceListener onArrival = this::onArrival;
    private final List<Configured> all = new CopyOnWriteArrayList<>();
    private final ReentrantLock lock = new ReentrantLock();
    private final AtomicBoolean needsReview = new AtomicBoolean();
    private final AtomicInteger arrivals = new AtomicInteger();
    private volatile boolean isClosed;

    Configurations(BundleContext context, BundleOwners owners) throws InvalidSyntaxException {
        this.context = context;
        this.owners = owners;
        engine = owners.engineOf(context.getBundle());
        engine.names().addListener(this::review);
        context.addServiceListener(
                onArrival,
                "(|(objectClass=" + AnalyticProvider.class.getName() + ")(objectClass=" + JournalService.class.getName()
                        + "))");
    }

    BundleContext context() {
        return context;
    }

    BundleOwners owners() {
        return owners;
    }

    OwnedEngine engine() {
        return engine;
    }

    /** The keys of the configuration with this name. */
    Optional<Map<String, String>> keysOf(String name) {
        return all.stream()
                .filter(configured -> configured.name().equals(name))
                .map(Configured::keys)
                .findFirst();
    }

    void add(Configured configured) {
        change(() -> all.add(configured));
    }

    void remove(Configured configured) {
        change(() -> {
            all.remove(configured);
            configured.withdraw();
        });
    }

    void change(Runnable work) {
        changeAndReviewIf(() -> {
            work.run();
            return true;
        });
    }

    void changeAndReviewIf(BooleanSupplier work) {
        boolean isWanted;
        lock.lock();
        try {
            isWanted = work.getAsBoolean();
        } finally {
            lock.unlock();
        }
        if (isWanted || needsReview.get()) {
            review();
        }
    }

    /** How many analytics and journal bundles have come. */
    int arrivals() {
        return arrivals.get();
    }

    void close() {
        isClosed = true;
        context.removeServiceListener(onArrival);
    }

    private void onArrival(ServiceEvent event) {
        if (event.getType() == ServiceEvent.REGISTERED) {
            arrivals.incrementAndGet();
            review();
        }
    }

    /** It never waits: a thread that finds another at work leaves the review to that one. */
    private void review() {
        needsReview.set(true);
        while (needsReview.get() && !isClosed && !lock.isHeldByCurrentThread() && lock.tryLock()) {
            try {
                needsReview.set(false);
                all.forEach(Configured::review);
            } finally {
                lock.unlock();
            }
        }
    }
}
