package org.tracecert.certificates.schedules;

import org.tracecert.certificates.Certificate;

/**
 * The schedules and deadlocks of a PV program. Actions are numbered from 0 through the unrolled
 * text. A point of a thread is the set of what it may do next; its number is 0 for the start, and
 * otherwise the place in the thread, from 1, of the first action that leads to it. The points of a
 * thread that forks are numbered breadth first.
 */
public record SchedulesCertificate(
    SchedulesProblem problem, SchedulesVerdict verdict, SchedulesWitness witness)
    implements Certificate {}
