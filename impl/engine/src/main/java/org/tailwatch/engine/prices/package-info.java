/** From prices to returns, and what the engine itself has to say about them. */
@NullMarked
package org.tailwatch.engine.prices;

import org.jspecify.annotations.NullMarked;
