package org.tailwatch.api;

/** The names of the columns. The typed views of a {@link Reading} need none of them, but a limit's metric is one. */
public final class Columns {
    /** This bar's profit, or in a day's reading the day's. */
    public static final String PNL = "pnl";

    /** The profit since the last close. */
    public static final String PNL_DAY = "pnl_day";

    /** How far that is below its highest of the day. */
    public static final String DRAWDOWN_DAY = "drawdown_day";

    /** What late actions have added to past profits. */
    public static final String PNL_RESTATED = "pnl_restated";

    /** The sum of the positions' sizes. */
    public static final String GROSS_EXPOSURE = "gross_exposure";

    /** The sum of the positions. */
    public static final String NET_EXPOSURE = "net_exposure";

    /** The largest position's size. */
    public static final String LARGEST_EXPOSURE = "largest_exposure";

    /** That as a share of gross exposure. */
    public static final String LARGEST_SHARE = "largest_share";

    /** The size of the largest sector's net position. */
    public static final String LARGEST_SECTOR_EXPOSURE = "largest_sector_exposure";

    /** That as a share of gross exposure. */
    public static final String LARGEST_SECTOR_SHARE = "largest_sector_share";

    /** Before a symbol or a sector: its signed value. */
    public static final String EXPOSURE_PREFIX = "exposure_";

    /** Before a symbol, a sector or a child: its part of the day's value at risk. */
    public static final String CONTRIBUTION_PREFIX = "contribution_";

    /** The day's value at risk. */
    public static final String VAR_DAY = "var_day";

    /** The day's expected shortfall. */
    public static final String ES_DAY = "es_day";

    /** The day's value at risk at 97.5%, whatever {@code var.alpha} is. */
    public static final String VAR975_DAY = "var975_day";

    /** The mean loss beyond that. */
    public static final String ES975_DAY = "es975_day";

    /** Before a scenario's name: the loss in it, in currency. */
    public static final String SCENARIO_LOSS_PREFIX = "scenario_loss_";

    /** The standard deviation of the day's profit. */
    public static final String VOLATILITY_DAY = "volatility_day";

    /** The next bar's value at risk. */
    public static final String VAR_BAR = "var_bar";

    /** The next bar's expected shortfall. */
    public static final String ES_BAR = "es_bar";

    /** 1 if the loss was beyond the value at risk before it. */
    public static final String VAR_EXCEEDED = "var_exceeded";

    /** The smallest loss among the positions, in standard deviations. */
    public static final String MVAR_PROJECTION = "mvar_projection";

    /** The MVaR in force before this bar. */
    public static final String MVAR_CUTOFF = "mvar_cutoff";

    /** 1 if the projection reached that. */
    public static final String MVAR_EXCEEDED = "mvar_exceeded";

    /** The MVaR for the next bar. */
    public static final String MVAR_NEXT_CUTOFF = "mvar_next_cutoff";

    /** Before {@code projection}, {@code cutoff}, {@code exceeded} or {@code next_cutoff}: the same for a share of the book. */
    public static final String MVAR_BROAD_PREFIX = "mvar_broad_";

    /** Before the same: for all of the book's children, or else all of its sectors. */
    public static final String MVAR_GROUP_PREFIX = "mvar_group_";

    /** The least loss in MVaR's tail, in currency. */
    public static final String MVAR_LOSS = "mvar_loss";

    /** The mean loss in that tail. */
    public static final String MVAR_MEAN_LOSS = "mvar_mean_loss";

    /** The forecast probability of a projection this large. */
    public static final String MVAR_SCORE = "mvar_score";

    /** How many covariances have been repaired. */
    public static final String MVAR_REPAIRS = "mvar_repairs";

    /** How many GARCH fits in force did not converge. */
    public static final String MVAR_UNCONVERGED_FITS = "mvar_unconverged_fits";

    /** The age of a normal or t cut-off, in bars. */
    public static final String FIT_AGE_MVAR = "fit_age_mvar";

    /** The bars in MVaR's running backtest. */
    public static final String BACKTEST_OBSERVATIONS = "backtest_observations";

    /** The share of them that exceeded. */
    public static final String BACKTEST_RATE = "backtest_rate";

    /** The p-value of that rate. */
    public static final String BACKTEST_KUPIEC_P = "backtest_kupiec_p";

    /** The p-value of no bursts. */
    public static final String BACKTEST_INDEPENDENCE_P = "backtest_independence_p";

    /** The p-value of the tail's shape. */
    public static final String BACKTEST_UNIFORMITY_P = "backtest_uniformity_p";

    /** The Basel zone, from 0 to 2. */
    public static final String BACKTEST_ZONE = "backtest_zone";

    /** The MVaR at CMVaR's level. */
    public static final String CMVAR_PLAIN_CUTOFF = "cmvar_plain_cutoff";

    /** Before a stress: the same under it. */
    public static final String CMVAR_CUTOFF_PREFIX = "cmvar_cutoff_";

    /** Before a stress: its CMVaR. */
    public static final String CMVAR_PREFIX = "cmvar_";

    /** Before a stress, {@code cutoff_} and a stress, or {@code plain_cutoff}: the same for the broad tail. */
    public static final String CMVAR_BROAD_PREFIX = "cmvar_broad_";

    /** Before a stress: the next bar's mean loss under it, in currency. */
    public static final String STRESS_LOSS_PREFIX = "stress_loss_";

    /** Before a stress: how its tail and the book's depend on each other. */
    public static final String DEPENDENCE_PREFIX = "dependence_";

    /** The multi-jump statistic. */
    public static final String MULTIJUMP_STATISTIC = "multijump_statistic";

    /** The value above which it signals. */
    public static final String MULTIJUMP_CRITICAL = "multijump_critical";

    /** 1 on a multi-jump. */
    public static final String MULTIJUMP_DETECTED = "multijump_detected";

    /** The share of the instruments that took part in the bar's move. */
    public static final String MULTIJUMP_SHARE = "multijump_share";

    /** The bandwidth in force. */
    public static final String MULTIJUMP_BANDWIDTH = "multijump_bandwidth";

    /** The p-value of the day's test. */
    public static final String MULTIJUMP_P_VALUE = "multijump_p_value";

    /** The minute of the day's multi-jump. */
    public static final String MULTIJUMP_MINUTE = "multijump_minute";

    /** The mean return on its bar. */
    public static final String MULTIJUMP_RETURN = "multijump_return";

    /** What advice would gain, in basis points. */
    public static final String REALLOCATE_GAIN_BP = "reallocate_gain_bp";

    /** What it would cost. */
    public static final String REALLOCATE_COST_BP = "reallocate_cost_bp";

    /** How far it rests on the universe's own multi-jumps. */
    public static final String REALLOCATE_OWN_SHARE = "reallocate_own_share";

    /** Before a symbol or {@link #PORTFOLIO}: the next day's variance. */
    public static final String HAR_PREFIX = "har_";

    /** Before the same: the mean of the next 5 days. */
    public static final String HAR5_PREFIX = "har5_";

    /** Before the same: the mean of the next 22 days. */
    public static final String HAR22_PREFIX = "har22_";

    /** Before the same: the day's realized variance. */
    public static final String RV_PREFIX = "rv_";

    /** The age of the oldest HAR model, in days. */
    public static final String FIT_AGE_HAR = "fit_age_har";

    /** How fast the market jumps. */
    public static final String SELFEXCITING_INTENSITY = "selfexciting_intensity";

    /** The market's yearly volatility. */
    public static final String SELFEXCITING_VOLATILITY = "selfexciting_volatility";

    /** The part of its variance that is due to jumps. */
    public static final String SELFEXCITING_JUMP_SHARE = "selfexciting_jump_share";

    /** The chance of a 5% fall on its next day. */
    public static final String SELFEXCITING_CRASH_PROBABILITY = "selfexciting_crash_probability";

    /** That day's value at risk, as a log return. */
    public static final String SELFEXCITING_VAR = "selfexciting_var";

    /** That day's expected shortfall. */
    public static final String SELFEXCITING_ES = "selfexciting_es";

    /** 1 if these rest on a learned posterior. */
    public static final String SELFEXCITING_LEARNED = "selfexciting_learned";

    /** The last day's hidden move up. */
    public static final String MOVE_UP = "move_up";

    /** The same down. */
    public static final String MOVE_DOWN = "move_down";

    /** The statistic of the watch for breaks. */
    public static final String BREAK_STATISTIC = "break_statistic";

    /** The days since the last break. */
    public static final String REGIME_DAYS = "regime_days";

    /** The daily volatility before that break. */
    public static final String BREAK_VOLATILITY_BEFORE = "break_volatility_before";

    /** The same after it. */
    public static final String BREAK_VOLATILITY_AFTER = "break_volatility_after";

    /** 1 if only rises changed, −1 if only falls, and 0 if both. */
    public static final String BREAK_SIDE = "break_side";

    /** Before a symbol: the bar's return. */
    public static final String RETURN_PREFIX = "return_";

    /** Before a symbol: the move into the day. */
    public static final String OVERNIGHT_PREFIX = "overnight_";

    /** 1 if the returns are overnight moves. */
    public static final String OVERNIGHT = "overnight";

    /** How many prices are missing or halted. */
    public static final String STALE_COUNT = "stale_count";

    /** How many returns the day had. */
    public static final String RETURNS = "returns";

    /** 1 if that is fewer than usual. */
    public static final String SHORT = "short";

    /** After a prefix, in place of a symbol: the whole book. */
    public static final String PORTFOLIO = "portfolio";

    /** After a prefix, and before a sector's name. */
    public static final String OF_SECTOR = "sector_";

    /** After a prefix, and before a child's name. */
    public static final String OF_BOOK = "book_";

    private Columns() {}

    /** The column of a limit's use. */
    public static String limitUse(String limit) {
        return "limit_" + limit + "_use";
    }

    /** The column of a limit's state: 0 for OK, 1 for a warning and 2 for a breach. */
    public static String limitState(String limit) {
        return "limit_" + limit + "_state";
    }
}
