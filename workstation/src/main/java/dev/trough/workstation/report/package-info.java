@NullMarked
package dev.trough.workstation.report;

import org.jspecify.annotations.NullMarked;
