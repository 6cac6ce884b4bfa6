/** What the solver needs of the exported packages beyond their public methods. */
@NullMarked
package dev.conifer.access;

import org.jspecify.annotations.NullMarked;
