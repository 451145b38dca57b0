/** This package and those below it are no API. */
package org.pleat.study.internal;
