/** How a report is put together: its data, its page and its file. */
@NullMarked
package io.github.extremal.report.internal;

import org.jspecify.annotations.NullMarked;
