/**
 * The spatial exchange, which shuffles rows so that those near each other meet in one task. A hash cannot do that,
 * since near shapes have no equal key, and a regular grid would put a whole city into one task. So {@code Sampler}
 * samples the input, {@link io.loxo.search.Cells} cuts space into cells of about equal work, and {@code Blocks}
 * carries each row to every cell that its box meets. A row that goes to several cells is <em>replicated</em>.
 *
 * <p>Of two inputs, the larger often has many rows that are near no row of the other. {@code OccupancyFilter} drops
 * most of those before they are shuffled, by a bitmap of the places that the other input occupies.
 *
 * <p>The exchange does not know what is done in a cell. To use it, describe each input with a {@code Placement}, and
 * call {@code SpatialExchange.of} and then {@code send}. The sample only balances the cells, so an input may change
 * between the two passes: whatever decides a result must be read from the shuffled rows.
 */
package io.loxo.exchange;
