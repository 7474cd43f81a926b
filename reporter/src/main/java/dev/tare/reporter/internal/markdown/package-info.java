/** Reports and comparisons in GitHub's Markdown, short enough for a pull-request comment. */
@NullMarked
package dev.tare.reporter.internal.markdown;

import org.jspecify.annotations.NullMarked;
