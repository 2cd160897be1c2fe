@NullMarked
package dev.trough.workstation.epilepsy;

import org.jspecify.annotations.NullMarked;
