package org.tailwatch.api;

/** The names of the keys of a universe or a book, for {@link BookConfig.Builder#set}. */
public final class Keys {
    /** The name. */
    public static final String NAME = "name";

    /** The universe that a book from Config Admin opens on. */
    public static final String UNIVERSE = "universe";

    /** The book that adds this one up. */
    public static final String PARENT = "parent";

    /** Where the readings of a ring go. */
    public static final String POLL = "poll";

    /** The instruments, in the order of a bar's prices. */
    public static final String SYMBOLS = "symbols";

    /** Instruments that will be added. */
    public static final String SYMBOLS_LATER = "symbols.later";

    /** The market proxy. */
    public static final String MARKET = "market";

    /** Before a name: the sector's members. */
    public static final String SECTOR_PREFIX = "sector.";

    /** Before a symbol: the first position, as a constant amount. */
    public static final String POSITION_PREFIX = "position.";

    /** Before a symbol: the first position, in shares or contracts. */
    public static final String QUANTITY_PREFIX = "quantity.";

    /** Before a symbol: the money for one point. */
    public static final String MULTIPLIER_PREFIX = "multiplier.";

    /** Before a symbol: the shares or contracts that advice trades in. */
    public static final String LOT_PREFIX = "lot.";

    /** The currency of all figures. */
    public static final String CURRENCY = "currency";

    /** Before a symbol: its price's currency. */
    public static final String CURRENCY_PREFIX = "currency.";

    /** Before a currency: the price that is its exchange rate. */
    public static final String RATE_PREFIX = "rate.";

    /** Before a symbol: whether its returns are logs or differences. */
    public static final String RETURNS_PREFIX = "returns.";

    /** Before a symbol: whether only its profit is in its currency. */
    public static final String MARGINED_PREFIX = "margined.";

    /** The analytics to run. */
    public static final String ANALYTICS = "analytics";

    /** The seed of all randomness. */
    public static final String SEED = "seed";

    /** After how many quiet bars a price is halted. */
    public static final String STALE_BARS = "stale.bars";

    /** What an unusable price does. */
    public static final String BAD_PRICES = "bad.prices";

    /** How many bars are kept. */
    public static final String HISTORY_BARS = "history.bars";

    /** Whether bars wait for fits. */
    public static final String FIT_WAIT = "fit.wait";

    /** The zone of the trading day. */
    public static final String ZONE = "zone";

    /** The length of a bar. */
    public static final String BAR = "bar";

    /** When a trading day begins. */
    public static final String DAY_ROLL = "day.roll";

    /** The opening time. */
    public static final String DAY_OPEN = "day.open";

    /** The closing time. */
    public static final String DAY_CLOSE = "day.close";

    /** The trading hours, with their breaks. */
    public static final String HOURS = "hours";

    /** Before a date: other hours from then on. */
    public static final String HOURS_FROM_PREFIX = "hours.from.";

    /** The days of the trading week. */
    public static final String WEEK = "week";

    /** Dates with no trading. */
    public static final String HOLIDAYS = "holidays";

    /** Before an exchange's name, a dot and one of its keys. */
    public static final String VENUE_PREFIX = "venue.";

    /** The longest gap between two bars. */
    public static final String MAX_GAP = "max.gap";

    /** How late a bar may be. */
    public static final String FEED_TIMEOUT = "feed.timeout";

    /** Whose clock says that it is late. */
    public static final String FEED_CLOCK = "feed.clock";

    /** Before a limit's name, a dot and one of its keys. */
    public static final String LIMIT_PREFIX = "limit.";

    /** The journal's folder. */
    public static final String JOURNAL_DIR = "journal.dir";

    /** When it is forced to disk. */
    public static final String JOURNAL_FORCE = "journal.force";

    /** The bars between two snapshots. */
    public static final String JOURNAL_SNAPSHOT_BARS = "journal.snapshot.bars";

    /** How long its records are kept. */
    public static final String JOURNAL_RETAIN_DAYS = "journal.retain.days";

    /** The free space that it leaves. */
    public static final String JOURNAL_MIN_FREE_MB = "journal.min.free.mb";

    /** Whether the journal records readings too, for its followers. */
    public static final String JOURNAL_READINGS = "journal.readings";

    /** Whether opening follows a journal that has a writer, and returns when it has taken over from that. */
    public static final String JOURNAL_STANDBY = "journal.standby";

    /** The probability of MVaR's tail. */
    public static final String MVAR_ALPHA = "mvar.alpha";

    /** The bars in its window. */
    public static final String MVAR_WINDOW = "mvar.window";

    /** Its model. */
    public static final String MVAR_MODEL = "mvar.model";

    /** The share of the book that loses together in the broad tail. */
    public static final String MVAR_BREADTH = "mvar.breadth";

    /** The bars between two integrals of a normal or t tail. */
    public static final String MVAR_REFRESH_BARS = "mvar.refresh.bars";

    /** The bars in its running backtest. */
    public static final String BACKTEST_WINDOW = "backtest.window";

    /** The probability of CMVaR's tails. */
    public static final String CMVAR_ALPHA = "cmvar.alpha";

    /** The probability of value at risk. */
    public static final String VAR_ALPHA = "var.alpha";

    /** The model of the day's value at risk. */
    public static final String VAR_MODEL = "var.model";

    /** Before a name: a past day, or a list of shocks. */
    public static final String VAR_SCENARIO_PREFIX = "var.scenario.";

    /** The bars behind a bar's value at risk. */
    public static final String VAR_WINDOW = "var.window";

    /** How large a move is a jump. */
    public static final String MULTIJUMP_BANDWIDTH = "multijump.bandwidth";

    /** The multi-jump tests' level. */
    public static final String MULTIJUMP_LEVEL = "multijump.level";

    /** Whether to prepare advice. */
    public static final String REALLOCATE_ENABLED = "reallocate.enabled";

    /** The risk aversion behind it. */
    public static final String REALLOCATE_AVERSION = "reallocate.aversion";

    /** How long a stress is taken to last. */
    public static final String REALLOCATE_HORIZON_DAYS = "reallocate.horizon.days";

    /** The cost of a trade. */
    public static final String REALLOCATE_COST_BP = "reallocate.cost.bp";

    /** By how much the gain must beat the cost. */
    public static final String REALLOCATE_THRESHOLD_BP = "reallocate.threshold.bp";

    /** The least time between two pieces of advice. */
    public static final String REALLOCATE_COOLDOWN = "reallocate.cooldown";

    /** Whether targets must be long. */
    public static final String REALLOCATE_LONG_ONLY = "reallocate.long.only";

    /** The bound on their gross exposure. */
    public static final String REALLOCATE_MAX_GROSS = "reallocate.max.gross";

    /** The most days in a HAR fit. */
    public static final String HAR_WINDOW = "har.window";

    /** Its model. */
    public static final String HAR_MODEL = "har.model";

    /** The crash gauge's parameters. */
    public static final String SELFEXCITING_POSTERIOR = "selfexciting.posterior";

    /** The size of its filter. */
    public static final String SELFEXCITING_PARTICLES = "selfexciting.particles";

    /** The probability of its value at risk. */
    public static final String SELFEXCITING_ALPHA = "selfexciting.alpha";

    /** The critical value of the watch for breaks. */
    public static final String BREAKS_CRITICAL = "breaks.critical";

    /** Whether a break shortens the windows. */
    public static final String BREAKS_SHORTEN = "breaks.shorten";

    /** The hidden moves' parameters. */
    public static final String BREAKS_PARAMS = "breaks.params";

    /** Of a limit: the column that it watches. */
    public static final String LIMIT_METRIC = "metric";

    /** Of a limit: the level at which it is breached. */
    public static final String LIMIT_BREACH = "breach";

    /** Of a limit: the level at which it warns. */
    public static final String LIMIT_WARN = "warn";

    /** Of a limit: which way is worse. */
    public static final String LIMIT_SIDE = "side";

    /** Of a limit: how far back the metric must come. */
    public static final String LIMIT_HYSTERESIS = "hysteresis";

    /** Of a limit: the share of its levels that holds after a multi-jump. */
    public static final String LIMIT_TIGHTEN = "tighten";

    /** Of a limit: for how long. */
    public static final String LIMIT_TIGHTEN_FOR = "tighten.for";

    /** Of a limit: whether a breach stays until it is acknowledged. */
    public static final String LIMIT_LATCH = "latch";

    /** Of a limit: the column that an order must lower to pass during a breach. */
    public static final String LIMIT_EXIT = "exit";

    /** Of a limit: who set it, and why. */
    public static final String LIMIT_NOTE = "note";

    private Keys() {}

    /** One of a limit's keys, such as {@code limit("day", LIMIT_WARN)}. */
    public static String limit(String name, String key) {
        return LIMIT_PREFIX + name + "." + key;
    }
}
