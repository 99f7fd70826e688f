/** Works out the value of an expression, a condition or a set. */
@NullMarked
package io.github.extremal.language.internal.evaluate;

import org.jspecify.annotations.NullMarked;
