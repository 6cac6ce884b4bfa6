/** Drives a solve: the way down the pipeline, the attempts, the stop signal, and the way back up. */
@NullMarked
package dev.conifer.run;

import org.jspecify.annotations.NullMarked;
