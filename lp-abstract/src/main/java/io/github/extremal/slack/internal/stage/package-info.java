/** The stages of a solve: phase 1, reduction to a face, the descent, and the search for a ray. */
@NullMarked
package io.github.extremal.slack.internal.stage;

import org.jspecify.annotations.NullMarked;
