/** What all formats share: unpacking, decoding, the cursor over the text, numbers and limits. */
@NullMarked
package dev.conifer.io.text;

import org.jspecify.annotations.NullMarked;
