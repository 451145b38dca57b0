/** Gathers what the run report shows, step by step, and keeps it within a size that a browser opens at once. */
package org.pleat.templates.report;
