package dev.conifer.benchmark;

import java.util.List;

/** The least-squares fit of {@code y = c x^exponent} on logarithmic axes, with the points that it was fitted to. */
public record PowerLaw(String name, List<Double> x, List<Double> y) {
    /** The slope of the fitted line; NaN with fewer than two different x. */
    public double exponent() {
        double meanX = Math.log(Figures.geometricMean(x));
        double meanY = Math.log(Figures.geometricMean(y));
        double covariance = 0;
        double variance = 0;
        for (int k = 0; k < x.size(); k++) {
            double offset = Math.log(x.get(k)) - meanX;
            covariance += offset * (Math.log(y.get(k)) - meanY);
            variance += offset * offset;
        }
        return x.stream().distinct().count() < 2 ? Double.NaN : covariance / variance;
    }

    double fitted(double at) {
        return Figures.geometricMean(y) * Math.pow(at / Figures.geometricMean(x), exponent());
    }
}
