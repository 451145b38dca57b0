/** The plug-in that rebuilds an origami model's folded pattern. */
package org.pleat.study.internal.origami;
