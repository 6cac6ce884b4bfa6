package dev.conifer.exact;

/** A substitution {@code s[v] = sign(v) t[image(v)]} of fewer spins t for the spins s. Vertex 0 stays as it is. */
final class Folding {
    /** The image, or its complement where the sign is negative. */
    private final int[] signedImages;

    private final int order;

    private Folding(int[] signedImages, int order) {
        this.signedImages = signedImages;
        this.order = order;
    }

    static Folding identity(int order) {
        int[] images = new int[order];
        for (int v = 0; v < order; v++) {
            images[v] = v;
        }
        return new Folding(images, order);
    }

    /** Ties one of some spins to an earlier one. */
    static Folding of(Tie tie, int order) {
        int[] images = new int[order];
        for (int v = 0; v < order; v++) {
            images[v] = v > tie.second() ? v - 1 : v;
        }
        images[tie.second()] = tie.isEqual() ? tie.first() : ~tie.first();
        return new Folding(images, order - 1);
    }

    /** The number of spins t. */
    int order() {
        return order;
    }

    int image(int vertex) {
        return signedImages[vertex] < 0 ? ~signedImages[vertex] : signedImages[vertex];
    }

    int sign(int vertex) {
        return signedImages[vertex] < 0 ? -1 : 1;
    }

    Folding then(Folding next) {
        int[] images = new int[signedImages.length];
        for (int v = 0; v < images.length; v++) {
            int onward = next.signedImages[image(v)];
            images[v] = sign(v) > 0 ? onward : ~onward;
        }
        return new Folding(images, next.order);
    }

    /** The spins s for the spins t. */
    double[] unfold(double[] folded) {
        double[] spins = new double[signedImages.length];
        for (int v = 0; v < spins.length; v++) {
            spins[v] = sign(v) * folded[image(v)];
        }
        return spins;
    }

    /** The matrix of the quadratic form {@code s'As} in the spins t. */
    double[][] sum(double[][] a) {
        double[][] sums = new double[order][order];
        for (int v = 0; v < a.length; v++) {
            add(sums[image(v)], sign(v), a[v]);
        }
        return sums;
    }

    private void add(double[] sums, int factor, double[] column) {
        for (int v = 0; v < column.length; v++) {
            sums[image(v)] += factor * sign(v) * column[v];
        }
    }
}
