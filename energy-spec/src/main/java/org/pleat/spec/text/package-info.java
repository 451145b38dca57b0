/** Users' text: reading it, pointing into it and saying what is wrong with it. */
package org.pleat.spec.text;
