/** The HTML page about a solve. It draws what the commands hand it as text, and knows none of them. */
@NullMarked
package dev.conifer.cli.report;

import org.jspecify.annotations.NullMarked;
