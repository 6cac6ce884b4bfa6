package dev.conifer.plan;

/** The estimated time and heap of a whole solve. */
public record Forecast(double seconds, double bytes) {}
