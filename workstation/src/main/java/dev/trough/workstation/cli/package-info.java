@NullMarked
package dev.trough.workstation.cli;

import org.jspecify.annotations.NullMarked;
