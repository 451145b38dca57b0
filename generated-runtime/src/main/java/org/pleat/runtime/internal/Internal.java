package org.pleat.runtime.internal;

import java.lang.annotation.Documented;

/** Public only so that Pleat's other packages can reach it. It is no API, and may change in any release. */
@Documented
public @interface Internal {}
