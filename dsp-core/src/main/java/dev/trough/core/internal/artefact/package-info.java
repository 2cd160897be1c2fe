@NullMarked
package dev.trough.core.internal.artefact;

import org.jspecify.annotations.NullMarked;
