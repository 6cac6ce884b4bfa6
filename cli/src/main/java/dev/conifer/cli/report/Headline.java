package dev.conifer.cli.report;

/**
 * The answer in a few words, and a sentence or two on how far it can be trusted.
 *
 * @param settled whether the user's own question is settled, which a solved relaxation alone does not do
 */
public record Headline(String answer, String explanation, boolean settled) {}
