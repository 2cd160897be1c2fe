@NullMarked
package dev.trough.workstation.demo;

import org.jspecify.annotations.NullMarked;
