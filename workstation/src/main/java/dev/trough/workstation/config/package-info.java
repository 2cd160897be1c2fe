@NullMarked
package dev.trough.workstation.config;

import org.jspecify.annotations.NullMarked;
