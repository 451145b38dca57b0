/** The sweep on Apache Spark. This is a program, and no API. */
package org.pleat.spark;
