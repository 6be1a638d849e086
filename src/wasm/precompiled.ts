/** By format: the modules that a host has compiled, where it allows no compiling from bytes. */
export const precompiled: Map<string, object> = new Map();
