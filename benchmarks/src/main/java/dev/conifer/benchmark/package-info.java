/** Measures processes side by side and reports in Markdown. It serves the {@code benchmark} command and is not API. */
@NullMarked
package dev.conifer.benchmark;

import org.jspecify.annotations.NullMarked;
