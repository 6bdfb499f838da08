/** Text for people and for scripts. Names from users' files stay plain text in all of it. */
@NullMarked
package org.tailwatch.host.output;

import org.jspecify.annotations.NullMarked;
