/** The program with only a finite pool of its constraints, and the bounds that this gives. */
@NullMarked
package io.github.extremal.slack.internal.relaxation;

import org.jspecify.annotations.NullMarked;
