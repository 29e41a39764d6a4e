/** Writes what is derived from the catalog: the DataFrame API and the reference page. It is not in loxo.jar. */
package io.loxo.generate;
