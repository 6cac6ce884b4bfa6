/**
 * What the adapters for OptaPlanner and Timefold share: a grouping problem as cuts, its bound and its start. It knows
 * neither host. Its classes are public only for those adapters, and may change in any release.
 */
@NullMarked
package dev.conifer.grouping;

import org.jspecify.annotations.NullMarked;
