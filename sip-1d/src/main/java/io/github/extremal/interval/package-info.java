/** Semi-infinite programs whose index sets are intervals. */
@NullMarked
package io.github.extremal.interval;

import org.jspecify.annotations.NullMarked;
