/** How contacts on an interval slide and split, and how their orders fall (section 6). */
@NullMarked
package io.github.extremal.interval.internal.step;

import org.jspecify.annotations.NullMarked;
