/** Turns an expanded model whose unknowns are functions of time into a problem of that class. */
@NullMarked
package io.github.extremal.language.internal.continuous;

import org.jspecify.annotations.NullMarked;
