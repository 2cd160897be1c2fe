@NullMarked
package dev.trough.workstation.triggers;

import org.jspecify.annotations.NullMarked;
