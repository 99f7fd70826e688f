/** What the page shows of a point, for each class of problem. The records become its JSON. */
@NullMarked
package io.github.extremal.report.internal.view;

import org.jspecify.annotations.NullMarked;
