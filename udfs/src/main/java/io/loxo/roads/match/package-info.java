/**
 * Map matching by the hidden Markov model of Newson and Krumm, "Hidden Markov Map Matching Through Noise and Sparseness" (2009).
 * The hidden state is the vehicle's place on an arc. A place is likely if it is near the ping, and a move is likely if the way
 * by road is about as long as the straight line between the pings. All probabilities are kept as costs, their negative logarithms.
 *
 * <ul>
 *   <li>{@code Observations} thins the pings, and turns those of a standing vehicle into one.
 *   <li>{@code Candidates} finds the places on the roads near an observation.
 *   <li>{@code TransitionSearch} finds the ways between the candidates of two observations.
 *   <li>{@code Viterbi} keeps the cheapest chain of states, with the costs of {@code Model}.
 *   <li>{@code Itinerary} writes that chain as entries.
 * </ul>
 *
 * <p>The paper removes pings until a broken chain heals. Here the model itself can pass over an outlier or leave the roads, each at
 * a cost, so a chain never breaks.
 */
package io.loxo.roads.match;
