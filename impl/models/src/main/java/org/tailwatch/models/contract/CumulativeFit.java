package org.tailwatch.models.contract;

import org.tailwatch.api.analytic.Fit;

/** A fit whose result builds on the last. Only these run while a universe learns from a newcomer's past prices. */
public interface CumulativeFit extends Fit {}
