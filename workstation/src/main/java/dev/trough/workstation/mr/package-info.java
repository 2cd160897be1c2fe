@NullMarked
package dev.trough.workstation.mr;

import org.jspecify.annotations.NullMarked;
