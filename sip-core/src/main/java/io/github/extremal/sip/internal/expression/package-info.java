/** Functions of the index point as trees: building, rewriting and printing them. */
@NullMarked
package io.github.extremal.sip.internal.expression;

import org.jspecify.annotations.NullMarked;
