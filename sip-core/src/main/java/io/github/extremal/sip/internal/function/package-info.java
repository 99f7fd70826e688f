/** The tape: the columns of one constraint, with their derivatives and their kinks. */
@NullMarked
package io.github.extremal.sip.internal.function;

import org.jspecify.annotations.NullMarked;
