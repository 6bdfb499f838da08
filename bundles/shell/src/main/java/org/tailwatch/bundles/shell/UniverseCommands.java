package org.tailwatch.bundles.shell;

import java.io.IOException;
import java.io.StringReader;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.felix.service.command.Descriptor;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.tailwatch.api.Book;
import org.tailwatch.api.BookConfig;
import org.tailwatch.api.ConfigException;
import org.tailwatch.api.Engine;
import org.tailwatch.api.RingUniverse;
import org.tailwatch.api.Universe;
import org.tailwatch.api.monitor.Counter;
import org.tailwatch.api.monitor.Monitor;

/** The commands of the scope {@code tailwatch} that show and change universes. What they open closes with this bundle. */
@Component(
        service = UniverseCommands.class,
        property = {
            "osgi.command.scope=tailwatch",
            "osgi.command.function=universes",
            "osgi.command.function=instruments",
            "osgi.command.function=positions",
            "osgi.command.function=openuniverse",
            "osgi.command.function=openbook",
            "osgi.command.function=close",
            "osgi.command.function=add",
            "osgi.command.function=retire",
            "osgi.command.function=rename",
            "osgi.command.function=move"
        })
public final class UniverseCommands {
    private static final String SECTOR = "sector.";

    private final Engine engine;
    private final Monitor monitor;

    @Activate
    public UniverseCommands(@Reference Engine engine, @Reference Monitor monitor) {
        this.engine = engine;
        this.monitor = monitor;
    }

    @Descriptor("list the open universes")
    public String universes() {
        TextTable table = new TextTable("universe", "path", "prices", "books", "bars", "journal");
        for (Universe universe : monitor.universes()) {
            table.add(
                    universe.name(),
                    universe instanceof RingUniverse ? "ring" : "direct",
                    universe.priceSymbols().size(),
                    universe.books().size(),
                    monitor.counter(universe.name(), Counter.BARS),
                    ShellCommands.describe(universe.journal()));
        }
        return table.toString();
    }

    @Descriptor("list a universe's instruments, in the order of a bar's prices")
    public String instruments(@Descriptor("the universe") String universe) {
        List<String> symbols = engine.universe(universe).priceSymbols();
        Map<String, String> sectors = new HashMap<>();
        monitor.keys(universe).keys().forEach((key, members) -> {
            for (String member : key.startsWith(SECTOR) ? members.split(",", -1) : new String[0]) {
                sectors.merge(member.strip(), key.substring(SECTOR.length()), (first, next) -> first + "," + next);
            }
        });
        TextTable table = new TextTable("symbol", "sector");
        symbols.forEach(symbol -> table.add(symbol, sectors.getOrDefault(symbol, ShellCommands.NONE)));
        return table.toString();
    }

    @Descriptor("list a book's positions; a parent's are the sum of its children's")
    public String positions(@Descriptor("the book") String book) {
        TextTable table = new TextTable("symbol", "position");
        engine.book(book)
                .positions()
                .forEach((symbol, amount) -> table.add(
                        symbol, BigDecimal.valueOf(amount).stripTrailingZeros().toPlainString()));
        return table.toString();
    }

    @Descriptor("open a universe")
    public String openuniverse(
            @Descriptor("ring or direct") String path, @Descriptor("its properties file") String file)
            throws IOException {
        if (!List.of("ring", "direct").contains(path)) {
            throw new ConfigException("path", path, "expected ring or direct");
        }
        return instruments(
                (path.equals("ring") ? engine.openRingUniverse(read(file)) : engine.openDirectUniverse(read(file)))
                        .name());
    }

    @Descriptor("open a book on a universe")
    public String openbook(
            @Descriptor("the universe") String universe, @Descriptor("the book's properties file") String file)
            throws IOException {
        return positions(engine.universe(universe).openBook(read(file)).name());
    }

    @Descriptor("close a book, or a universe with its books")
    public String close(@Descriptor("its name") String name) {
        monitor.universes().stream()
                .filter(universe -> universe.name().equals(name))
                .findFirst()
                .ifPresentOrElse(Universe::close, () -> engine.book(name).close());
        boolean isOpen = Stream.concat(
                        monitor.universes().stream().map(Universe::name),
                        monitor.books().stream().map(Book::name))
                .anyMatch(name::equals);
        return isOpen ? "it stays open, since it belongs to its configuration" : "closed";
    }

    @Descriptor("add an instrument with no sector to a ring universe")
    public String add(@Descriptor("the universe") String universe, @Descriptor("the symbol") String symbol) {
        return add(universe, symbol, "");
    }

    @Descriptor("add an instrument to a ring universe")
    public String add(
            @Descriptor("the universe") String universe,
            @Descriptor("the symbol") String symbol,
            @Descriptor("its sector") String sector) {
        return change(universe, open -> open.add(symbol, sector));
    }

    @Descriptor("retire an instrument of a ring universe")
    public String retire(@Descriptor("the universe") String universe, @Descriptor("the symbol") String symbol) {
        return change(universe, open -> open.retire(symbol));
    }

    @Descriptor("rename an instrument of a ring universe")
    public String rename(
            @Descriptor("the universe") String universe,
            @Descriptor("the symbol") String symbol,
            @Descriptor("the new symbol") String newSymbol) {
        return change(universe, open -> open.rename(symbol, newSymbol));
    }

    @Descriptor("move an instrument of a ring universe to another sector")
    public String move(
            @Descriptor("the universe") String universe,
            @Descriptor("the symbol") String symbol,
            @Descriptor("the sector") String sector) {
        return change(universe, open -> open.move(symbol, sector));
    }

    private String change(String name, Consumer<Universe> change) {
        Universe universe = engine.universe(name);
        if (!(universe instanceof RingUniverse)) {
            throw new ConfigException(
                    "only the thread that hands a direct universe its bars can change its instruments or sectors");
        }
        change.accept(universe);
        return instruments(name);
    }

    /** The name is the file's, unless it has the key. */
    private static BookConfig read(String file) throws IOException {
        Path path = Path.of(file);
        Properties keys = new Properties();
        keys.load(new StringReader(Files.readString(path).replaceFirst("^\uFEFF", "")));
        keys.putIfAbsent("name", String.valueOf(path.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", ""));
        return BookConfig.of(keys);
    }
}
