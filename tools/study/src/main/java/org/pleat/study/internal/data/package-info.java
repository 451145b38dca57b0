/** Finds and reads a table of named numeric columns in a text file, as people and machines save it. */
package org.pleat.study.internal.data;
