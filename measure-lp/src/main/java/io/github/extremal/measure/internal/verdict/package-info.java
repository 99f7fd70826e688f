/** The check of the evidence, which knows nothing of how it was found. */
@NullMarked
package io.github.extremal.measure.internal.verdict;

import org.jspecify.annotations.NullMarked;
