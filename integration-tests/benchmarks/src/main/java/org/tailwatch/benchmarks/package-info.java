/** Speed, each figure beside its baseline. {@link org.tailwatch.benchmarks.Benchmarks} runs them all. */
@NullMarked
package org.tailwatch.benchmarks;

import org.jspecify.annotations.NullMarked;
