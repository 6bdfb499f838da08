/** Orders as the bar lane holds them, and the room that the open ones take. */
@NullMarked
package org.tailwatch.engine.orders;

import org.jspecify.annotations.NullMarked;
