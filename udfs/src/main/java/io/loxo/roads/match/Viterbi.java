package io.loxo.roads.match;

import io.loxo.roads.Network;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * The Viterbi algorithm with a beam. Beside its candidates each observation has one state off the roads, which any state can reach. A
 * state may also follow one of an earlier observation than the last, which passes over those between as outliers.
 */
final class Viterbi {
    /** A search that passes over outliers is run only if it could come this near to the best chain without it. */
    private static final double OUTLIER_BEAM = 3;

    /** The states of one observation, with the cheapest of those on the roads first. */
    private record Layer(List<State> onRoad, State offRoad) {
        /** The cheapest state from which to go on off the roads. */
        State exit() {
            return onRoad.isEmpty() || offRoad.cost <= exitCost(onRoad.get(0)) ? offRoad : onRoad.get(0);
        }
    }

    private final List<Observation> observations;
    private final Model model;
    private final Candidates candidates;
    private final TransitionSearch search;
    private final Pace[] paces;
    /** How many outliers each end may lose, so that two pings are left. */
    private final int endOutliers;
    /** The latest layers, as a ring. */
    private final Layer[] layers = new Layer[Model.MOST_OUTLIERS + 1];

    Viterbi(Network network, Model model, List<Observation> observations) {
        this.observations = observations;
        this.model = model;
        candidates = new Candidates(network, model);
        search = new TransitionSearch(network, model, candidates);
        paces = Pace.of(observations);
        int pings = observations.stream().mapToInt(Observation::pings).sum();
        endOutliers = Math.min(2, (pings - 2) / 2);
    }

    private static double exitCost(State state) {
        return state.cost + (state.isOnRoad() ? Model.SWITCH : 0);
    }

    /** The cost of being off the roads just before an observation. */
    private double offRoadCost(int index) {
        return index == 0 ? Model.SWITCH / 2 : exitCost(layer(index - 1).exit());
    }

    private Layer layer(int index) {
        return layers[index % layers.length];
    }

    /** Finds the candidates of an observation, with their measurement probabilities. */
    void findCandidates(int index) {
        candidates.find(index, observations.get(index), offRoadCost(index) + Model.SWITCH);
    }

    /** Finds the likeliest transition to each candidate. */
    void findTransitions(int index) {
        if (candidates.size() == 0) {
            return;
        }
        if (index <= endOutliers && mayBeOutliers(0, index)) {
            candidates.join(null, index * Model.OUTLIER);
        }
        Observation goal = observations.get(index);
        for (int from = index - 1;
                from >= Math.max(0, index - layers.length) && mayBeOutliers(from + 1, index);
                from--) {
            List<State> sources = layer(from).onRoad();
            double outliers = (index - from - 1) * Model.OUTLIER;
            double worthwhile = candidates.leastCost() - candidates.leastEmission() + OUTLIER_BEAM;
            if (!sources.isEmpty() && sources.get(0).cost + outliers < worthwhile) {
                search.run(sources, outliers, goal, model.step(observations.get(from), goal, paces[index]));
            }
        }
        if (index > 0) {
            candidates.join(layer(index - 1).exit(), offRoadCost(index) + Model.SWITCH);
        }
    }

    /** Keeps the states that are within the beam. */
    void prune(int index) {
        State previous = index == 0 ? null : layer(index - 1).exit();
        double seconds = index == 0 ? 0 : observations.get(index - 1).secondsTo(observations.get(index));
        double cost = offRoadCost(index) + Model.offRoad(seconds);
        layers[index % layers.length] =
                new Layer(candidates.survivors(), new State(index, State.OFF_ROAD, 0, cost, previous, null));
    }

    /** The cheapest chain through all the observations, in the order of time. */
    List<State> likeliestChain() {
        int count = observations.size();
        State best = layer(count - 1).offRoad();
        double least = best.cost;
        for (int last = count - 1;
                last >= Math.max(0, count - 1 - endOutliers) && mayBeOutliers(last + 1, count);
                last--) {
            List<State> states = layer(last).onRoad();
            double outliers = (count - 1 - last) * Model.OUTLIER;
            if (!states.isEmpty() && states.get(0).cost + outliers < least) {
                best = states.get(0);
                least = best.cost + outliers;
            }
        }
        List<State> chain = new ArrayList<>(count);
        for (State state = best; state != null; state = state.previous) {
            if (state.isOnRoad() || !isSpike(state.observation)) {
                chain.add(state);
            }
        }
        Collections.reverse(chain);
        return chain;
    }

    private boolean mayBeOutliers(int start, int end) {
        for (int i = start; i < end; i++) {
            if (!observations.get(i).mayBeOutlier()) {
                return false;
            }
        }
        return true;
    }

    /** Whether an observation off the roads is a spike: too far from both its neighbours for the time, unlike they from each other. */
    private boolean isSpike(int index) {
        return index > 0
                && index + 1 < observations.size()
                && observations.get(index).mayBeOutlier()
                && isJump(index - 1, index)
                && isJump(index, index + 1)
                && !isJump(index - 1, index + 1);
    }

    private boolean isJump(int from, int to) {
        Model.Step step = model.step(observations.get(from), observations.get(to), paces[to]);
        return step.straight() > step.reach();
    }
}
