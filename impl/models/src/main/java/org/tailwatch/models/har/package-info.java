/** Heterogeneous autoregressive models of realized variance, with sector and market terms. */
@NullMarked
package org.tailwatch.models.har;

import org.jspecify.annotations.NullMarked;
