package org.tracecert.certificates.reach;

/** Evidence about two threads. In it, thread 0 is the first of them and thread 1 the second. */
public sealed interface ReachWitness permits Run, ClosedSet {}
