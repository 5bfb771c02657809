/* Four primitives to paste into litmus tests. With -DRELAXED, each loses its ordering and fails.
 *
 *   aarch64-linux-gnu-gcc -O2 -S -march=armv8-a primitives.c
 *   aarch64-linux-gnu-gcc -O2 -S -march=armv8.1-a primitives.c
 */
#include <stdatomic.h>
#include <stdint.h>

#ifdef RELAXED
#define ACQUIRE memory_order_relaxed
#define RELEASE memory_order_relaxed
#else
#define ACQUIRE memory_order_acquire
#define RELEASE memory_order_release
#endif

void count_under_tas_lock(atomic_flag *lock, int *counter) {
  while (atomic_flag_test_and_set_explicit(lock, ACQUIRE)) {
  }
  ++*counter;
  atomic_flag_clear_explicit(lock, RELEASE);
}

struct ticket_lock {
  _Atomic uint16_t next, owner;
};

void count_under_ticket_lock(struct ticket_lock *lock, int *counter) {
  uint16_t mine = atomic_fetch_add_explicit(&lock->next, 1, memory_order_relaxed);
  while (atomic_load_explicit(&lock->owner, ACQUIRE) != mine) {
  }
  ++*counter;
  atomic_store_explicit(&lock->owner, mine + 1, RELEASE);
}

void seqlock_write(atomic_uint *version, atomic_int *data) {
  unsigned before = atomic_load_explicit(version, memory_order_relaxed);
  atomic_store_explicit(version, before + 1, memory_order_relaxed);
  atomic_thread_fence(RELEASE);
  atomic_store_explicit(&data[0], 1, memory_order_relaxed);
  atomic_store_explicit(&data[1], 1, memory_order_relaxed);
  atomic_store_explicit(version, before + 2, RELEASE);
}

/* Gives 0 unless it has seen half of a write. */
int seqlock_read(atomic_uint *version, atomic_int *data) {
  unsigned before;
  int first, second;
  do {
    before = atomic_load_explicit(version, ACQUIRE);
    first = atomic_load_explicit(&data[0], memory_order_relaxed);
    second = atomic_load_explicit(&data[1], memory_order_relaxed);
    atomic_thread_fence(ACQUIRE);
  } while (before % 2 != 0 || before != atomic_load_explicit(version, memory_order_relaxed));
  return first - second;
}

struct node {
  struct node *next;
  long value;
};

void stack_push(struct node *_Atomic *top, struct node *node) {
  node->value = 42;
  struct node *old = atomic_load_explicit(top, memory_order_relaxed);
  do {
    node->next = old;
  } while (!atomic_compare_exchange_weak_explicit(top, &old, node, RELEASE, memory_order_relaxed));
}

/* Gives -1 if the stack is empty. */
long stack_pop(struct node *_Atomic *top) {
  struct node *old = atomic_load_explicit(top, ACQUIRE);
  while (old && !atomic_compare_exchange_weak_explicit(top, &old, old->next, ACQUIRE, ACQUIRE)) {
  }
  return old ? old->value : -1;
}
