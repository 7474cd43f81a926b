/** The HTML report: one offline file. The markup, styles and scripts are resources, and Java supplies only the data. */
@NullMarked
package dev.tare.reporter.internal.html;

import org.jspecify.annotations.NullMarked;
