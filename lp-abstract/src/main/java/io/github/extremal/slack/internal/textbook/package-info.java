/**
 * The paper's descent steps, for any slack whose contacts can move. {@code TextbookRule} chooses
 * among pivots, slides along a track (sections 6 and 8) and projections (section 7). A kind of
 * index set adds only its {@code Motions}.
 */
@NullMarked
package io.github.extremal.slack.internal.textbook;

import org.jspecify.annotations.NullMarked;
