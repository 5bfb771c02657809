package org.tracecert.certificates.reach;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What both threads do between a call and its return.
 *
 * @param thread the caller
 * @param callee the frame that the call pushes
 * @param held the caller's locks at the call
 * @param other the other thread's frame at the call; absent if that thread does not move
 * @param otherHeld the other thread's locks at the call
 * @param steps as in {@link Run}, but every call among them returns
 */
public record WholeCall(
    int thread,
    Frame callee,
    List<String> held,
    @Nullable Frame other,
    List<String> otherHeld,
    int[][] steps) {}
