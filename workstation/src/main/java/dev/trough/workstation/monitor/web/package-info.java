@NullMarked
package dev.trough.workstation.monitor.web;

import org.jspecify.annotations.NullMarked;
