package org.tailwatch.host.replay;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Writes what the demo runs on its prices: a universe that one stock joins and another leaves, and a book for each sector
 * under one parent.
 */
record DemoDesk(Path universe, Path books, Path positions, Path actions) {
    static final String PARENT = "demo";

    private static final int POSITION = 1_000_000;
    private static final String JOINING = "TECH4";
    private static final String JOINING_SECTOR = "tech";
    private static final LocalDate JOINING_DAY = LocalDate.of(2025, 4, 21);
    private static final String LEAVING = "ENERGY4";
    private static final String LEAVING_SECTOR = "energy";
    private static final LocalDate LEAVING_DAY = LocalDate.of(2025, 10, 6);

    static DemoDesk write(Path folder, long seed) throws IOException {
        DemoDesk desk = new DemoDesk(
                folder.resolve("demo-universe.properties"),
                Files.createDirectories(folder.resolve("demo-books")),
                folder.resolve("demo-positions.csv"),
                folder.resolve("demo-actions.csv"));
        Map<String, List<String>> sectors = new LinkedHashMap<>();
        DemoMarket.sectors()
                .forEach((sector, members) -> sectors.put(
                        sector,
                        members.stream()
                                .filter(symbol -> !symbol.equals(JOINING))
                                .toList()));
        Files.write(desk.universe, DemoMarket.priceKeys("market", sectors, seed));
        Files.write(desk.fileOf(PARENT), DemoMarket.dayLimit(220_000, 260_000));
        for (Map.Entry<String, List<String>> sector : sectors.entrySet()) {
            List<String> keys = new ArrayList<>(List.of("parent=" + PARENT));
            sector.getValue().forEach(symbol -> keys.add("position." + symbol + "=" + POSITION));
            keys.addAll(DemoMarket.dayLimit(80_000, 95_000));
            Files.write(desk.fileOf(sector.getKey()), keys);
        }
        Files.write(
                desk.actions,
                List.of(
                        "time,symbol,action,value",
                        JOINING_DAY + "," + JOINING + ",add," + JOINING_SECTOR,
                        LEAVING_DAY + "," + LEAVING + ",retire,"));
        Files.write(
                desk.positions,
                List.of(
                        "time,book,symbol,position",
                        JOINING_DAY + "," + JOINING_SECTOR + "," + JOINING + "," + POSITION,
                        LEAVING_DAY + "," + LEAVING_SECTOR + "," + LEAVING + ",0"));
        return desk;
    }

    ReplayInputs inputs() {
        ReplayInputs inputs = new ReplayInputs();
        inputs.universe = universe;
        inputs.positions = positions;
        inputs.actions = actions;
        inputs.isStrict = true;
        return inputs;
    }

    private Path fileOf(String book) {
        return books.resolve(book + ".properties");
    }
}
