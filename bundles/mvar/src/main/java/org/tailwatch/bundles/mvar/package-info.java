/** Wires MVaR and CMVaR into readings and into typed services. */
@NullMarked
package org.tailwatch.bundles.mvar;

import org.jspecify.annotations.NullMarked;
