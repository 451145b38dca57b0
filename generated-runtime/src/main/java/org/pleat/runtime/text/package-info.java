/** Text that Pleat's own modules share. This package is no API. */
package org.pleat.runtime.text;
