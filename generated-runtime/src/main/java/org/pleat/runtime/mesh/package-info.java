/** Triangle meshes of a planar domain, and named parts of them. */
package org.pleat.runtime.mesh;
