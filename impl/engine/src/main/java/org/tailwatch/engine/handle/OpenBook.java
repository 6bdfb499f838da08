package org.tailwatch.engine.handle;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tailwatch.api.Bar;
import org.tailwatch.api.BarStatus;
import org.tailwatch.api.Book;
import org.tailwatch.api.BookConfig;
import org.tailwatch.api.ConfigException;
import org.tailwatch.api.Order;
import org.tailwatch.api.PositionStatus;
import org.tailwatch.api.PriceAction;
import org.tailwatch.api.journal.BookJournal;
import org.tailwatch.engine.config.Instruments;
import org.tailwatch.engine.limits.LimitCommand;
import org.tailwatch.engine.money.Trade;
import org.tailwatch.engine.output.CheckPath;
import org.tailwatch.engine.support.Log;
import org.tailwatch.engine.universe.Request;
import org.tailwatch.engine.universe.Scope;
import org.tailwatch.engine.universe.UniverseCore;
import org.tailwatch.engine.universe.UniverseSetup;

/** A book as its host holds it. */
public class OpenBook implements Book {
    // It passes the check of a price, where a trade has none.
    static final double NO_PRICE = 1;

    private final OpenUniverse universe;
    private final int id;
    private final CheckPath noLimits;
    // Null for a recovered book that no host has opened yet.
    private volatile @Nullable Owner owner;
    private volatile boolean closed;
    private volatile boolean ignoresClose;

    OpenBook(OpenUniverse universe, Scope scope) {
        this.universe = universe;
        id = scope.id();
        noLimits = scope.noLimits();
    }

    @Override
    public final String name() {
        return noLimits.book();
    }

    @Override
    public final List<String> priceSymbols() {
        return universe.setup().instruments().priced();
    }

    /** A book that has left its universe has none. */
    @Override
    public final List<String> columns() {
        UniverseSetup setup = universe.setup();
        return setup.has(id) ? setup.columns(id) : List.of();
    }

    @Override
    public final List<String> dayColumns() {
        UniverseSetup setup = universe.setup();
        return setup.has(id) ? setup.dayColumns(id) : List.of();
    }

    @Override
    public BarStatus loadHistory(Bar bar) {
        throw new IllegalStateException(
                "book '" + name() + "' takes its history from universe '" + universe.name() + "'");
    }

    @Override
    public final PositionStatus setPosition(String symbol, double amount) {
        return universe.driver().trade(this, Trade.Kind.AMOUNT, symbol, 0, amount, NO_PRICE);
    }

    @Override
    public final PositionStatus setQuantity(long timeMs, String symbol, double quantity) {
        return universe.driver().trade(this, Trade.Kind.QUANTITY, symbol, timeMs, quantity, NO_PRICE);
    }

    @Override
    public final PositionStatus fill(long timeMs, String symbol, double quantity, double price) {
        return universe.driver().trade(this, Trade.Kind.FILL, symbol, timeMs, quantity, price);
    }

    @Override
    public final PositionStatus beginBatch(long timeMs) {
        return universe.driver().request(this, Request.BEGIN_BATCH, timeMs);
    }

    @Override
    public final PositionStatus endBatch() {
        return universe.driver().request(this, Request.END_BATCH, 0);
    }

    @Override
    public final PositionStatus cancel(long orderId) {
        return universe.driver().request(this, Request.CANCEL, orderId);
    }

    @Override
    public final List<Order> openOrders() {
        return isClosed() ? List.of() : universe.editor().openOrders(id);
    }

    @Override
    public void declare(List<PriceAction> actions) {
        throw new IllegalStateException(
                "book '" + name() + "' takes its actions from universe '" + universe.name() + "'");
    }

    @Override
    public final double position(String symbol) {
        UniverseCore core = universe.driver().core();
        UniverseSetup setup = core.latestSetup();
        return valueOf(core, setup, indexOf(setup, symbol));
    }

    @Override
    public final double quantity(String symbol) {
        UniverseSetup setup = universe.setup();
        int index = indexOf(setup, symbol);
        return setup.has(id) ? setup.quantity(id, index) : 0;
    }

    @Override
    public final Map<String, Double> positions() {
        UniverseCore core = universe.driver().core();
        UniverseSetup setup = core.latestSetup();
        List<String> symbols = setup.spec().tradable(setup.instruments());
        Map<String, Double> held = new LinkedHashMap<>();
        for (int i = 0; i < symbols.size(); i++) {
            double amount = valueOf(core, setup, i);
            if (amount != 0) {
                held.put(symbols.get(i), amount);
            }
        }
        return Collections.unmodifiableMap(held);
    }

    @Override
    public final void configure(BookConfig config) {
        universe.configureBook(id, config);
    }

    @Override
    public final void setLimits(BookConfig config) {
        universe.setLimits(id, config, Optional.empty());
    }

    @Override
    public final void setLimits(BookConfig config, String who, String why) {
        universe.setLimits(id, config, Optional.of(new LimitCommand(id, LimitCommand.Kind.NOTE, "", 0, 0, who, why)));
    }

    @Override
    public final void acknowledge(String limit, String who, String why) {
        universe.command(new LimitCommand(id, LimitCommand.Kind.ACKNOWLEDGE, limit, 0, 0, who, why));
    }

    @Override
    public final void raise(String limit, double breach, long untilMs, String who, String why) {
        universe.command(new LimitCommand(id, LimitCommand.Kind.RAISE, limit, breach, untilMs, who, why));
    }

    @Override
    public final Optional<BookJournal> journal() {
        return universe.journal();
    }

    @Override
    public final void close() {
        if (ignoresClose) {
            Log.warning("book '" + name() + "' stays open: it belongs to its configuration, and closes with that");
        } else {
            closeAsOwner();
        }
    }

    /** Makes {@link #close} do nothing, for a book that is handed to users who do not own it. */
    public final void ignoreClose() {
        ignoresClose = true;
    }

    public void closeAsOwner() {
        if (!isClosed()) {
            universe.closeBook(this);
        }
    }

    public final boolean isClosed() {
        return closed || universe.driver().isClosed();
    }

    public final OpenUniverse universe() {
        return universe;
    }

    final int id() {
        return id;
    }

    final CheckPath noLimits() {
        return noLimits;
    }

    final boolean isUnclaimed() {
        return owner == null;
    }

    final OpenBook claimFor(Owner user) {
        owner = user;
        user.add(this);
        return this;
    }

    final void markClosed() {
        closed = true;
        Owner user = owner;
        if (user != null) {
            user.forget(this);
        }
    }

    private double valueOf(UniverseCore core, UniverseSetup setup, int index) {
        return setup.has(id) ? core.valueOf(index, setup.amount(id, index), setup.quantity(id, index)) : 0;
    }

    private static int indexOf(UniverseSetup setup, String symbol) {
        int index = setup.tradableIndexOf(symbol);
        if (index == Instruments.UNKNOWN) {
            throw new ConfigException(Instruments.notAmong(symbol, setup.spec().tradable(setup.instruments())));
        }
        return index;
    }
}
