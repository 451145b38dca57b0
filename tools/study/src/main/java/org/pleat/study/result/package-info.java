/** What runs, sweeps and fits return. */
package org.pleat.study.result;
