/** From a model's definitions to loaded kernels. The packages below this one are the stages, and are not API. */
package org.pleat.generator;
