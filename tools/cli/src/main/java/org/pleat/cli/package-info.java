/** The {@code pleat} command. Its interface is the command line and its files: no class here is API. */
package org.pleat.cli;
