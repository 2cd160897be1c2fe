@NullMarked
package dev.trough.workstation.devices;

import org.jspecify.annotations.NullMarked;
