@NullMarked
package dev.trough.analysis.contacts;

import org.jspecify.annotations.NullMarked;
