@NullMarked
package dev.trough.workstation.files;

import org.jspecify.annotations.NullMarked;
