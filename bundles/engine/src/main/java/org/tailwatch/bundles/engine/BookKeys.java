package org.tailwatch.bundles.engine;

import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Describes a book's fixed keys to management consoles. The engine checks them itself. */
@ObjectClassDefinition(
        name = "Tailwatch book",
        description =
                "Also takes the keys of positions, sectors, limits, hours, currencies and the installed analytics.")
@interface BookKeys {
    @AttributeDefinition(required = false, description = "By default, the name of the factory configuration")
    String name();

    @AttributeDefinition(
            required = false,
            description = "The universe that the book is on. It then takes none of the keys about prices")
    String universe();

    @AttributeDefinition(required = false, description = "The book on the same universe that holds this one in its sum")
    String parent();

    @AttributeDefinition(
            required = false,
            description = "The instruments, separated by commas, in the order of a bar's prices")
    String symbols();

    @AttributeDefinition(required = false, description = "The symbol of the market proxy")
    String market();

    @AttributeDefinition(required = false, description = "The zone of the trading day, such as America/New_York")
    String zone();

    @AttributeDefinition(required = false, description = "The length of a bar, such as PT5M")
    String bar();

    @AttributeDefinition(required = false, description = "The local time at which a trading day begins")
    String day_roll();

    @AttributeDefinition(required = false, description = "The local opening time")
    String day_open();

    @AttributeDefinition(required = false, description = "The local closing time")
    String day_close();

    @AttributeDefinition(required = false, description = "The longest gap between two bars, such as P10D")
    String max_gap();

    @AttributeDefinition(required = false, description = "After how many quiet bars an instrument counts as halted")
    String stale_bars();

    @AttributeDefinition(required = false, description = "The seed of all randomness")
    String seed();

    @AttributeDefinition(required = false, description = "Whether bars wait for fits, as a replay should")
    String fit_wait();

    @AttributeDefinition(required = false, description = "The analytics to run, separated by commas; by default all")
    String analytics();

    @AttributeDefinition(required = false, description = "How many bars are kept to warm an analytic that arrives late")
    String history_bars();

    @AttributeDefinition(
            required = false,
            description = "The folder of the book's journal; with none, it keeps no journal")
    String journal_dir();

    @AttributeDefinition(
            required = false,
            description = "When the journal is forced to disk: bar, never, or a duration such as PT1S")
    String journal_force();

    @AttributeDefinition(
            required = false,
            description = "How many days of bars the journal keeps at least; by default all")
    String journal_retain_days();

    @AttributeDefinition(required = false, description = "The bars between two snapshots; by default 5000")
    String journal_snapshot_bars();

    @AttributeDefinition(
            required = false,
            description = "The free space that the journal leaves, in MB; by default 100")
    String journal_min_free_mb();

    @AttributeDefinition(required = false, description = "true if the journal records readings too, for its followers")
    String journal_readings();

    @AttributeDefinition(
            required = false,
            description = "true to follow a journal that has a writer, and take over when that ends")
    String journal_standby();
}
