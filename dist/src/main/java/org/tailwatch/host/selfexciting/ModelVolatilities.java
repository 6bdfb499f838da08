package org.tailwatch.host.selfexciting;

import java.util.List;
import java.util.Map;

/** The usable quotes, and under each model's name its implied volatility for each: NaN where its price has none. */
record ModelVolatilities(List<UsableQuote> quotes, Map<String, double[]> byModel) {}
