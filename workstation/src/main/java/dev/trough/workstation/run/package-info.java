@NullMarked
package dev.trough.workstation.run;

import org.jspecify.annotations.NullMarked;
