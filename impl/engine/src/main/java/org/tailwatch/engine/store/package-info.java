/** What the engine needs of the journal bundle: somewhere to put numbered records and snapshots. It is not API. */
@NullMarked
package org.tailwatch.engine.store;

import org.jspecify.annotations.NullMarked;
