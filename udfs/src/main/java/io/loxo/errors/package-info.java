/** What the algorithms share for failing clearly: checks of arguments, limits on size, and stopping a cancelled query. */
package io.loxo.errors;
