/** The {@code loxo} command: SQL from an argument, a file or a prompt, on an embedded Spark. */
package io.loxo.shell;
