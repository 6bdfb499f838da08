/** Turns keys and values into checked settings. */
@NullMarked
package org.tailwatch.engine.config;

import org.jspecify.annotations.NullMarked;
