package dev.conifer.relax.power;

import dev.conifer.network.Branch;
import java.util.List;

/**
 * What the values and multipliers of the model say about the network, in MW, MVAr and MVA.
 *
 * @param outputs by generator
 * @param prices by bus
 * @param transfers one for each DC line in service
 * @param congested the branches that carry their rating
 */
public record Schedule(Powers outputs, Powers prices, List<Link.Flow> transfers, List<Congestion> congested) {
    /** The larger apparent power of a branch's ends, and what more rating would save. */
    public record Congestion(Branch branch, double flow, double price) {}
}
