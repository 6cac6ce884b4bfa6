/** Binary MATLAB files, which the MFL library parses: conic problems in SeDuMi's form, and MATPOWER cases. */
@NullMarked
package dev.conifer.io.mat;

import org.jspecify.annotations.NullMarked;
