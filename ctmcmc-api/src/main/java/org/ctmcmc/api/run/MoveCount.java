package org.ctmcmc.api.run;

/**
 * What one kind of update has done in a chain since warm-up or, in a run that chose its own length,
 * since the first warm-up that it tried.
 *
 * @param name the move's name
 * @param proposed how often it was tried
 * @param accepted how often it changed the state
 * @param seconds the time that it took, estimated from a sample of iterations
 */
public record MoveCount(String name, long proposed, long accepted, double seconds) {}
