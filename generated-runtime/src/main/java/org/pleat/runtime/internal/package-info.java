/** This package and those below it are not part of the API, and may change in any release. */
package org.pleat.runtime.internal;
