/** The look-ahead step, and what a descent keeps from one step to the next. */
@NullMarked
package io.github.extremal.slack.internal.step;

import org.jspecify.annotations.NullMarked;
