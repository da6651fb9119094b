package org.ctmcmc.api.plugin;

/**
 * Marks a Guice module that adds {@link Plugin}s. Name the class in {@code
 * META-INF/services/org.ctmcmc.api.plugin.Extension} and ctmcmc finds it on the class path, and
 * leaves all other Guice modules alone.
 */
public interface Extension {}
