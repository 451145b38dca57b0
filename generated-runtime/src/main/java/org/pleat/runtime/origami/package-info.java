/** Rebuilds a folded pattern of parallelograms from smooth fields. Nothing else in the runtime knows of origami. */
package org.pleat.runtime.origami;
