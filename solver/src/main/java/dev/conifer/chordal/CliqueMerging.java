package dev.conifer.chordal;

import dev.conifer.sparse.IndexSets;
import dev.conifer.sparse.IntList;
import java.util.Arrays;

/**
 * Trades many small cliques with large overlaps for fewer, larger ones. Going from the leaves up, the children of each
 * clique are merged with each other and then with it, as in Algorithm 4.4 of Nakata et al. (2003). By their Lemmas 4.2
 * and 4.3 the result is the clique tree of a larger chordal graph. In place of their fixed share of overlap, the test
 * is whether a cost falls.
 */
public final class CliqueMerging {
    /** A child is compared with this many of its siblings, so that a hub does not take quadratic time. */
    private static final int SIBLINGS_TRIED = 32;

    /** The cost of a clique to a method that has an equation for each entry that two cliques share. */
    @FunctionalInterface
    public interface OverlapCost {
        /** The cost of a clique whose children's separators have {@code childOverlap} entries in their triangles. */
        double cost(int size, int separatorSize, double childOverlap);
    }

    /** A clique as merged so far. */
    private record Shape(int size, int separatorSize, double childOverlap) {
        double cost(OverlapCost model) {
            return model.cost(size, separatorSize, childOverlap);
        }

        Shape withChild(Shape child) {
            return new Shape(
                    size + child.size - child.separatorSize,
                    separatorSize,
                    childOverlap + child.childOverlap - triangle(child.separatorSize));
        }

        Shape withSibling(Shape sibling, int common) {
            return new Shape(
                    size + sibling.size - common,
                    separatorSize + sibling.separatorSize - common,
                    childOverlap + sibling.childOverlap);
        }

        Shape afterJoining(Shape one, Shape other, int common) {
            double joined = triangle(one.separatorSize + other.separatorSize - common);
            double saved = triangle(one.separatorSize) + triangle(other.separatorSize) - joined;
            return new Shape(size, separatorSize, childOverlap - saved);
        }
    }

    private final CliqueTree tree;
    private final OverlapCost model;
    private final Shape[] shapes;
    /** The later clique that each was merged into, or -1. */
    private final int[] mergedInto;

    private CliqueMerging(CliqueTree tree, OverlapCost model) {
        this.tree = tree;
        this.model = model;
        shapes = new Shape[tree.count()];
        mergedInto = Forests.unlinked(tree.count());
    }

    /** Merges cliques whenever that lowers the total cost. */
    public static CliqueTree byCost(CliqueTree tree, CliqueCost model) {
        return byOverlapCost(tree, (size, separatorSize, childOverlap) -> model.cost(size, separatorSize));
    }

    /** Merges cliques whenever that lowers a total cost that also depends on the overlaps with children. */
    public static CliqueTree byOverlapCost(CliqueTree tree, OverlapCost model) {
        return new CliqueMerging(tree, model).run();
    }

    private static double triangle(int order) {
        return order * (order + 1.0) / 2;
    }

    private CliqueTree run() {
        for (int clique = 0; clique < tree.count(); clique++) {
            int[] children = tree.children().toArray(clique);
            double overlap = 0;
            for (int child : children) {
                overlap += triangle(tree.separatorSize(child));
            }
            shapes[clique] = new Shape(tree.size(clique), tree.separatorSize(clique), overlap);
            if (children.length > 1) {
                joinSiblings(clique, children);
            }
            joinChildren(clique, children);
        }
        return rebuild();
    }

    private void joinSiblings(int parent, int[] children) {
        int[][] separators = new int[children.length][];
        IntList open = new IntList();
        for (int k = 0; k < children.length; k++) {
            int child = children[k];
            int[] members = tree.cliques().toArray(child);
            separators[k] = Arrays.copyOfRange(members, tree.supernodeSize(child), members.length);
            int slot = open.size();
            for (int at = open.size() - 1; at >= Math.max(0, open.size() - SIBLINGS_TRIED); at--) {
                int sibling = children[open.get(at)];
                int common = common(separators[k], separators[open.get(at)]);
                if (mergedInto[sibling] < 0 && joinsSiblings(shapes[parent], shapes[child], shapes[sibling], common)) {
                    shapes[parent] = shapes[parent].afterJoining(shapes[child], shapes[sibling], common);
                    shapes[child] = shapes[child].withSibling(shapes[sibling], common);
                    separators[k] = union(separators[k], separators[open.get(at)], common);
                    mergedInto[sibling] = child;
                    slot = at;
                    if (separators[k].length == shapes[parent].size) {
                        // The parent would be no maximal clique any more.
                        absorb(parent, child);
                        break;
                    }
                }
            }
            if (slot == open.size()) {
                open.add(k);
            } else {
                open.set(slot, k);
            }
        }
    }

    /** The children with the largest separators come first: they add the least fill. */
    private void joinChildren(int parent, int[] children) {
        long[] keys = new long[children.length];
        for (int k = 0; k < keys.length; k++) {
            keys[k] = (long) shapes[children[k]].separatorSize << Integer.SIZE | children[k];
        }
        Arrays.sort(keys);
        for (int k = keys.length - 1; k >= 0; k--) {
            int child = (int) keys[k];
            if (mergedInto[child] < 0 && joinsChild(shapes[parent], shapes[child])) {
                absorb(parent, child);
            }
        }
    }

    private boolean joinsSiblings(Shape parent, Shape one, Shape other, int common) {
        Shape joined = one.withSibling(other, common);
        Shape above = parent.afterJoining(one, other, common);
        double after = joined.separatorSize == parent.size
                ? above.withChild(joined).cost(model)
                : above.cost(model) + joined.cost(model);
        return after < parent.cost(model) + one.cost(model) + other.cost(model);
    }

    private boolean joinsChild(Shape parent, Shape child) {
        return parent.withChild(child).cost(model) < parent.cost(model) + child.cost(model);
    }

    private void absorb(int parent, int child) {
        shapes[parent] = shapes[parent].withChild(shapes[child]);
        mergedInto[child] = parent;
    }

    private static int common(int[] one, int[] other) {
        int count = 0;
        for (int i = 0, j = 0; i < one.length && j < other.length; ) {
            int order = Integer.compare(one[i], other[j]);
            count += order == 0 ? 1 : 0;
            i += order <= 0 ? 1 : 0;
            j += order >= 0 ? 1 : 0;
        }
        return count;
    }

    private static int[] union(int[] one, int[] other, int common) {
        int[] union = new int[one.length + other.length - common];
        for (int k = 0, i = 0, j = 0; k < union.length; k++) {
            int left = i < one.length ? one[i] : Integer.MAX_VALUE;
            int right = j < other.length ? other[j] : Integer.MAX_VALUE;
            union[k] = Math.min(left, right);
            i += left <= right ? 1 : 0;
            j += left >= right ? 1 : 0;
        }
        return union;
    }

    private CliqueTree rebuild() {
        int[] label = new int[tree.count()];
        int count = 0;
        for (int clique = 0; clique < label.length; clique++) {
            if (mergedInto[clique] < 0) {
                label[clique] = count++;
            }
        }
        if (count == label.length) {
            return tree;
        }
        int[] parents = new int[count];
        int[] sizes = new int[count];
        for (int clique = label.length - 1; clique >= 0; clique--) {
            if (mergedInto[clique] >= 0) {
                label[clique] = label[mergedInto[clique]];
            } else {
                parents[label[clique]] = tree.parent(clique) < 0 ? -1 : label[tree.parent(clique)];
                sizes[label[clique]] = shapes[clique].size;
            }
        }
        int[] supernodes = new int[tree.vertices()];
        IndexSets holders = tree.cliques().transpose(tree.vertices());
        IndexSets.Builder neighbours = new IndexSets.Builder();
        for (int vertex = 0; vertex < supernodes.length; vertex++) {
            int position = tree.position(vertex);
            supernodes[position] = label[tree.owner(position)];
            for (int k = holders.start(position); k < holders.end(position); k++) {
                neighbours.add(tree.order()[tree.firstPosition(holders.member(k))]);
            }
            neighbours.endSet();
        }
        return new CliqueTreeBuilder(tree.order(), supernodes, parents, sizes).build(neighbours.build());
    }
}
