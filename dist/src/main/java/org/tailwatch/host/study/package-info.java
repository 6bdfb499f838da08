/** The commands that put a whole sample to a typed service: {@code mvar}, {@code jumps} and {@code har}. */
@NullMarked
package org.tailwatch.host.study;

import org.jspecify.annotations.NullMarked;
