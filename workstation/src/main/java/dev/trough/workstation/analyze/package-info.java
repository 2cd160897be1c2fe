@NullMarked
package dev.trough.workstation.analyze;

import org.jspecify.annotations.NullMarked;
