/** The report of a replay: one HTML file, built in a fixed amount of memory however long the replay is. */
@NullMarked
package org.tailwatch.host.report;

import org.jspecify.annotations.NullMarked;
