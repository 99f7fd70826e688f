/** The shape that most classes have: finitely many variables, and a slack that lies in a cone. */
@NullMarked
package io.github.extremal.slack;

import org.jspecify.annotations.NullMarked;
