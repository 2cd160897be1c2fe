/** The three studies on long recordings, and beside their peers on real ones. */
package dev.trough.bench.studies;
