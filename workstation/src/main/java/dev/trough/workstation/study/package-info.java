@NullMarked
package dev.trough.workstation.study;

import org.jspecify.annotations.NullMarked;
