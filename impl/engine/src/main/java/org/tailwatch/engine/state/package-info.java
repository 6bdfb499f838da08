/** The bytes of snapshots and journal records: little-endian, with no padding. */
@NullMarked
package org.tailwatch.engine.state;

import org.jspecify.annotations.NullMarked;
