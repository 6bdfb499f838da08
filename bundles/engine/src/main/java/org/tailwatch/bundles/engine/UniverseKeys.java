package org.tailwatch.bundles.engine;

import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Describes a universe's fixed keys to management consoles. The engine checks them itself. */
@ObjectClassDefinition(
        name = "Tailwatch universe",
        description = "Also takes the keys of sectors, hours, currencies, contracts and the installed analytics.")
@interface UniverseKeys {
    @AttributeDefinition(required = false, description = "By default, the name of the factory configuration")
    String name();

    @AttributeDefinition(description = "The instruments, separated by commas, in the order of a bar's prices")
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
    int stale_bars() default 20;

    @AttributeDefinition(required = false, description = "The seed of all randomness")
    long seed() default 1;

    @AttributeDefinition(required = false, description = "Whether bars wait for fits, as a replay should")
    boolean fit_wait() default false;

    @AttributeDefinition(required = false, description = "The analytics to run, separated by commas; by default all")
    String analytics();

    @AttributeDefinition(
            required = false,
            description = "How many bars are kept to warm a book or an analytic that arrives late")
    int history_bars() default 20_000;

    @AttributeDefinition(
            required = false,
            description = "The folder of the journal of the universe and its books; with none, it keeps no journal")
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
