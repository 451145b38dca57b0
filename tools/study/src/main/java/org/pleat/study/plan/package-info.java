/** What a sweep or a fit is to do. */
package org.pleat.study.plan;
