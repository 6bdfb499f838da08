package com.example.desk;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.tailwatch.api.Bar;
import org.tailwatch.api.BarStatus;
import org.tailwatch.api.Book;
import org.tailwatch.api.BookConfig;
import org.tailwatch.api.PositionStatus;

/** A book as a host would mock it. It has the abstract methods of the released interface, and no others. */
public final class MockBook implements Book {
    final Map<String, Double> held = new TreeMap<>();

    @Override
    public String name() {
        return "mock";
    }

    @Override
    public List<String> priceSymbols() {
        return List.of("A", "B", "C");
    }

    @Override
    public List<String> columns() {
        return List.of();
    }

    @Override
    public List<String> dayColumns() {
        return List.of();
    }

    @Override
    public BarStatus loadHistory(Bar bar) {
        return BarStatus.ACCEPTED;
    }

    @Override
    public PositionStatus setPosition(String symbol, double amount) {
        held.put(symbol, amount);
        return PositionStatus.ACCEPTED;
    }

    @Override
    public void setLimits(BookConfig config) {}

    @Override
    public void close() {
        held.clear();
    }
}
