/** Wires MVaR, CMVaR and the portfolio's value at risk into readings and into typed services. */
@NullMarked
package org.tailwatch.analytics.mvar;

import org.jspecify.annotations.NullMarked;
