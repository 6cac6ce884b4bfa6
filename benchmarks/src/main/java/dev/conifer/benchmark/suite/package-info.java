/** The benchmarks. They are not API. */
@NullMarked
package dev.conifer.benchmark.suite;

import org.jspecify.annotations.NullMarked;
