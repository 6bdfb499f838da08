// One function for each section of the page, by its id. Those about positions take the book to show.

const isEmpty = (data) => data[0].length === 0;
// The source of a signal is a book, or the page for those about prices.
const countOf = (source, kind) => source.counts[kind] ?? 0;
const rateOf = ({ observations, exceedances }, units) =>
  `${amount(exceedances)} of ${amount(observations)} ${units} (${percent(exceedances / observations)})`;
const STATES = [["good", "fine"], ["warn", "warning"], ["bad", "breach"]];
const badge = (state) => element("span", "badge " + (STATES[state]?.[0] ?? "note"), STATES[state]?.[1] ?? "unknown");

function why(spell) {
  const reasons = [spell.detail.replace(/ is at (?=-?\d+%)/, ` is ${figure(spell.value)}, or `) + "."];
  if (spell.jump != null) {
    reasons.push(spell.jump === spell.from ? "A multi-jump came on this bar." : `A multi-jump came at ${time(spell.jump)}.`);
  }
  if (spell.grossChange) {
    reasons.push(`Trades changed gross exposure by ${amount(spell.grossChange)}.`);
  }
  if (spell.pnl) {
    reasons.push(`The book ${spell.pnl < 0 ? "lost" : "made"} ${amount(Math.abs(spell.pnl))} ${spell.overnight ? "overnight" : "on the bar"}.`);
  }
  if (spell.contributors?.length) {
    reasons.push(`Most risk: ${spell.contributors.map(([symbol, share]) => `${symbol} ${Math.round(100 * share)}%`).join(", ")}.`);
  }
  return reasons.join(" ");
}

function limitVerdict(book) {
  const [breaches, warnings] = [countOf(book, "limit_breach"), countOf(book, "limit_warn")];
  const unjudged = book.limits.filter((limit) => limit.state == null).length;
  const unknown = unjudged ? ` ${counted(unjudged, "limit")} could not be judged at the end.` : "";
  if (breaches + warnings === 0) {
    return verdict(unjudged ? "warn" : "good", "No limit was crossed." + unknown);
  }
  const open = book.limits.filter((limit) => limit.state === 2).length;
  return verdict(breaches ? "bad" : "warn", `${counted(breaches, "breach", "breaches")} and ${counted(warnings, "warning")}. `
    + (open ? `${counted(open, "limit")} still in breach at the end.` : "None is in breach at the end.") + unknown);
}

function backtestVerdict(book) {
  const { backtest_zone: zone, backtest_kupiec_p: rate, backtest_independence_p: bursts } = book.latest;
  if (zone == null) {
    return verdict("note", "Too few bars for a backtest verdict.");
  }
  const failures = [rate < 0.01 && "the rate is off", bursts < 0.01 && "exceedances come in bursts"].filter(Boolean);
  return verdict(STATES[Math.max(zone, failures.length ? 1 : 0)][0],
    `Backtest of the last ${amount(book.latest.backtest_observations)} bars: `
    + `${failures.length ? "rejected at 1%, as " + failures.join(" and ") : "not rejected at 1%"}; Basel zone ${["green", "amber", "red"][zone]}.`);
}

function signalTable(parent, source, kind, columns) {
  const rows = source.signals[kind];
  parent.append(table(rows, columns));
  if (countOf(source, kind) > rows.length) {
    parent.append(note(`These are the latest ${rows.length} of ${amount(countOf(source, kind))}; signals.csv has all.`));
  }
}

function qualityTable(parent, source) {
  signalTable(parent, source, "data_quality", [["Time", (signal) => time(signal.time)], ["About", (signal) => signal.subject],
    ["Value", (signal) => figure(signal.value), true], ["Note", (signal) => signal.detail]]);
}

function forecastCharts(section, forecasts) {
  const ready = forecasts.filter((forecast) => forecast.data[2].some((value) => value != null));
  if (ready.length === 0) {
    section.append(note("HAR needs 52 full days."));
    return;
  }
  chooser(section, "Each day's volatility, and its forecast from before the open, for", ready, (forecast) => forecast.name, (holder, forecast) =>
    timeChart(holder, forecast.data, {
      series: [line("Realized", COLOURS.faint, percent), line("Forecast", COLOURS.main, percent)], levels: [[0, "transparent"]],
      axis: valueAxis("Volatility, % a day", percent),
    }));
}

const INSTRUMENT_CHANGES = {
  add: (sector) => (sector ? `Joined, in sector ${sector}.` : "Joined."),
  retire: () => "Left.",
  rename: (symbol) => `Became ${symbol}.`,
  sector: (sector) => (sector ? `Moved to sector ${sector}.` : "Left its sector."),
  keys: () => "New keys changed the symbols or the sectors.",
};

const SECTIONS = {
  limits(section, book) {
    if (book.limits.length === 0) {
      section.append(verdict("note", "This book has no limits."),
        note("To set one, replay with --set limit.day.metric=var_day --set limit.day.breach=AMOUNT."));
      return;
    }
    section.append(limitVerdict(book));
    if (book.spells.length > 0) {
      section.append(table([...book.spells].sort((a, b) => b.breach - a.breach || a.from - b.from), [
        ["Limit", (spell) => spell.limit], ["State", (spell) => badge(spell.breach ? 2 : 1)],
        ["From", (spell) => time(spell.from)], ["Until", (spell) => (spell.until == null ? "the end" : time(spell.until))],
        ["Peak use", (spell) => percent(spell.peak), true], ["Why", why]]));
    }
    if (book.spells.length < countOf(book, "limit_breach") + countOf(book, "limit_warn")) {
      section.append(note(`${book.spells.length} are listed, breaches first; signals.csv has all.`));
    }
    chooser(section, "Limit use of", book.limits, (limit) => limit.name, (holder, limit) => {
      timeChart(holder, limit.use, {
        height: 200, series: [line("Use", COLOURS.main, percent)], levels: [[1, COLOURS.bad]],
        axis: valueAxis("% of the breach level", percent),
      });
      holder.append(element("p", "note", "At the end: ", badge(limit.state),
        ` Peak use ${percent(limit.peak)}. Unknown, warm-up included, on ${counted(limit.unknownBars, "bar")}.`));
    }, indexOfLargest(book.limits, (limit) => limit.peak ?? 0));
    if (page.isUniverse && countOf(book, "data_quality") > 0) {
      qualityTable(section, book);
    }
  },

  loss(section, book) {
    section.append(tiles([
      ["value at risk, next day", amount(book.latest.var_day)], ["expected shortfall, next day", amount(book.latest.es_day)],
      ["mean loss in the MVaR tail, next bar", amount(book.latest.mvar_mean_loss)], ["gross exposure", amount(book.latest.gross_exposure)]]));
    const [times, profits, risks] = book.profit;
    section.append(note(book.backtests.dayVar.observations
      ? `The loss went beyond the value at risk on ${rateOf(book.backtests.dayVar, "days")}.` : "Too few days for a value at risk."));
    if (!isEmpty(book.profit)) {
      timeChart(section, [times, profits, risks.map((risk) => risk && -risk), profits.map((profit, i) => (risks[i] != null && profit < -risks[i] ? profit : null))], {
        series: [line("Profit", COLOURS.faint, amount), line("Value at risk", COLOURS.main, amount), dots("Exceeded", COLOURS.bad, amount)],
        axis: valueAxis("Currency a day", compact),
      });
    }
  },

  mvar(section, book) {
    if (book.backtests.mvar.observations === 0) {
      section.append(note("Too few bars for MVaR."));
      return;
    }
    section.append(backtestVerdict(book), note(`In all it was exceeded on ${rateOf(book.backtests.mvar, "bars")}. `
      + `P-values: rate ${figure(book.latest.backtest_kupiec_p)}, independence ${figure(book.latest.backtest_independence_p)}, `
      + `tail uniformity ${figure(book.latest.backtest_uniformity_p)}. The joint loss is the smallest loss among the positions, `
      + "so in a wide book it is mostly negative, and so can its cut-off be."));
    const rowsOf = ([times, losses, cutoffs], exceeded) => times.map((at, i) => [at, losses[i], cutoffs[i], exceeded ? losses[i] : null]);
    const rows = [...rowsOf(book.mvar, false), ...rowsOf(book.exceedances, true)].sort((a, b) => a[0] - b[0]);
    timeChart(section, [0, 1, 2, 3].map((column) => rows.map((row) => row[column])), {
      height: 300,
      series: [line("Joint loss", "#c9d0d9", figure, { width: 1 }), line("MVaR", COLOURS.main, figure, { width: 1 }), dots("Exceeded", COLOURS.bad, figure)],
      // A gain of one instrument is no tail risk, and would squeeze the part that is.
      scale: { range: (u) => [Math.min(0, u.series[2].min ?? 0) - 0.5, Math.max(u.series[1].max ?? 1, u.series[2].max ?? 1) + 0.3] },
      axis: valueAxis("Standard deviations", figure),
    });
  },

  cmvar(section, book) {
    const rows = book.stresses.filter((stress) => !isEmpty(stress.data)).map((stress) => ({ ...stress, label: stress.name.replace(/^sector_/, "") }));
    if (rows.length === 0) {
      section.append(note(book.stresses.length ? "Too few bars for CMVaR." : "The book names no market and no sector."));
      return;
    }
    const top = rows.flatMap((row) => row.data[1]).reduce((most, value) => Math.max(most, Math.abs(value)), 0.01);
    section.append(note("How far the joint-loss cut-off rises when the market or a sector is in its own tail, at each close: "
      + `from white at 0 to dark red at ${figure(top)} standard deviations. Blue is a fall.`));
    heatMap(section, rows, top);
    const latest = (prefix) => (row) => figure(book.latest[prefix + row.name]);
    section.append(table(rows, [
      ["At the end, given a loss in", (row) => row.label], ["Plain cut-off, s.d.", () => figure(book.latest.cmvar_plain_cutoff), true],
      ["Stressed cut-off, s.d.", latest("cmvar_cutoff_"), true], ["CMVaR", latest("cmvar_"), true], ["Dependence, −1 to 1", latest("dependence_"), true]]));
  },

  jumps(section) {
    if (isEmpty(page.jumpStatistic)) {
      section.append(note("The detector needs two instruments that move, and three days."));
      return;
    }
    section.append(note(`${counted(countOf(page, "multi_jump"), "multi-jump")} signalled on the bar, and ${counted(countOf(page, "multi_jump_day"), "day")} `
      + "confirmed or found at the close. The dashed line is the critical value."));
    const [times, statistics, criticals] = page.jumpStatistic;
    // The statistic of breadth is often 0, which a log scale cannot show.
    timeChart(section, [times, statistics.map((value) => (value == null ? null : Math.max(1, value))), criticals, statistics.map((value, i) => (value > criticals[i] ? value : null))], {
      height: 200, series: [line("Statistic", COLOURS.main, figure), line("Critical value", COLOURS.bad, figure, { width: 1, dash: [6, 4] }),
        dots("Multi-jump", COLOURS.bad, figure)],
      scale: { distr: 3, range: (_, __, high) => [1, 3 * (high ?? 1)] },
      axis: valueAxis("Statistic from 1, log scale", compact, { grid: { show: false }, ticks: { show: false } }),
    });
    if (page.jumps.length > 0) {
      chooser(section, "The instruments' moves around", page.jumps, (jump) => `${time(jump.time)}, statistic ${figure(jump.statistic)}`,
        movesAround, indexOfLargest(page.jumps, (jump) => jump.statistic));
    }
    for (const [kind, label] of [["multi_jump", "Multi-jump of"], ["sector_jump", "Jump of the sector"]]) {
      if (countOf(page, kind) > 0) {
        signalTable(section, page, kind, [["Time", (signal) => time(signal.time)], [label, (signal) => signal.subject],
          ["Statistic", (signal) => figure(signal.value), true], ["Who took part", (signal) => signal.detail]]);
      }
    }
    if (countOf(page, "multi_jump_day") > 0) {
      signalTable(section, page, "multi_jump_day", [["Found at the close of", (signal) => day(signal.time)],
        ["Statistic", (signal) => figure(signal.value), true], ["Detail", (signal) => signal.detail]]);
    }
  },

  portfolio: (section, book) => forecastCharts(section, book.forecasts),

  har: (section) => forecastCharts(section, page.isUniverse ? page.forecasts : [...page.books[0].forecasts, ...page.forecasts]),

  intensity(section) {
    if (isEmpty(page.intensity)) {
      section.append(note("This needs a market proxy, and 20 days of it."));
      return;
    }
    section.append(note("A fall makes the next more likely; 1 is a calm market. "
      + (page.isGaugeLearned ? "The parameters are a learned posterior." : "The parameters are those published for the S&P 500, and not learned on this market.")));
    timeChart(section, page.intensity, {
      height: 220, levels: [[0, "transparent"]], axis: valueAxis("Times the calm rate", figure),
      series: [line("Intensity", COLOURS.main, figure), line("Chance of a 5% fall on the next day", "transparent", percent, { scale: "chance", paths: () => null })],
    });
  },

  breaks(section, book) {
    const breaks = book.signals.regime_break;
    const [times, realized] = book.forecasts[0].data;
    section.append(note(breaks.length ? "Each dashed line is the close at which a break was signalled." : "No break was signalled. The watch needs 30 days."));
    if (times.length > 0) {
      timeChart(section, [times, realized], {
        height: 200, series: [line("Realized volatility", COLOURS.main, percent)], marks: breaks.map((signal) => signal.time), levels: [[0, "transparent"]],
        axis: valueAxis("Volatility, % a day", percent),
      });
    }
    if (breaks.length > 0) {
      signalTable(section, book, "regime_break", [["Signalled", (signal) => day(signal.time)],
        ["Volatility after over before", (signal) => figure(signal.value), true], ["What changed", (signal) => signal.detail]]);
    }
  },

  advice(section, book) {
    const advice = book.signals.reallocate;
    if (advice.length === 0) {
      section.append(note("None was given. It follows a multi-jump, if the gain beats the cost of trading."));
      return;
    }
    signalTable(section, book, "reallocate", [["Time", (signal) => time(signal.time)],
      ["Gain, bp of gross", (signal) => figure(signal.value), true], ["Advice", (signal) => signal.detail]]);
    chooser(section, "The largest trades advised at", advice, (signal) => time(signal.time), (holder, signal) =>
      holder.append(table(signal.trades, [["Instrument", (row) => row.symbol], ["Held", (row) => amount(row.target - row.trade), true],
        ["Trade", (row) => amount(row.trade), true], ["Target", (row) => amount(row.target), true]])), advice.length - 1);
  },

  quality(section) {
    const refusals = Object.entries(page.refusals).map(([cause, count]) => `${amount(count)} for ${cause.replaceAll("_", " ")}`);
    section.append(note((refusals.length ? `Bars refused: ${refusals.join(", ")}. ` : "No bar was refused. ")
      + `${counted(page.staleBars, "bar")} had a missing or halted price. ${counted(countOf(page, "data_quality"), "note")}.`));
    if (countOf(page, "data_quality") > 0) {
      qualityTable(section, page);
    }
  },

  instruments(section) {
    section.append(page.instrumentChanges.length === 0 ? note("The instruments did not change.") : table(page.instrumentChanges, [
      ["From the bar of", (change) => time(change.time)], ["Instrument", (change) => change.symbol],
      ["Change", (change) => INSTRUMENT_CHANGES[change.action]?.(change.value) ?? change.action]]));
  },
};

function movesAround(holder, jump) {
  const paths = jump.symbols.map((_, i) => {
    let sum = 0;
    const path = jump.returns.map((bar) => (sum += bar[i]));
    return path.map((value) => value - (path[jump.barsBefore - 1] ?? 0));
  });
  plot(holder, {
    scales: { x: { time: false } },
    series: [{ label: "Bar" }, ...jump.symbols.map((symbol, i) => line(symbol, `hsl(${(i * 137) % 360} 50% 45%)`, percent))],
    axes: [{ ...AXIS, label: "Bars from the multi-jump, without overnight moves", labelFont: "12px system-ui", incrs: [1, 2, 5] },
      valueAxis("Cumulative move, %", percent)],
  }, [jump.returns.map((_, bar) => bar - jump.barsBefore), ...paths]);
}
