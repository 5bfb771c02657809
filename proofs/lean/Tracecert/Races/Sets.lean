import Tracecert.Races
/-! Sets of events as the bits of a number, and the set of those that are ordered before an event. -/
namespace Tracecert

/-- The values of a function, worked out once. -/
structure Memo {α : Type} (f : Nat → α) where
  values : Array α
  correct : ∀ n (listed : n < values.size), values[n] = f n

def Memo.upTo {α : Type} {f : Nat → α} (size : Nat) : Memo f := ⟨((List.range size).map f).toArray, by simp⟩

def Memo.get {α : Type} {f : Nat → α} (memo : Memo f) (n : Nat) : α :=
  if listed : n < memo.values.size then memo.values[n] else f n

@[simp] theorem Memo.get_eq {α : Type} {f : Nat → α} (memo : Memo f) (n) : memo.get n = f n := by
  unfold get; split <;> simp [memo.correct]

def allBelow (bound : Nat) (test : Nat → Bool) : Bool := (List.range bound).all test

theorem allBelow_iff {bound test} : allBelow bound test ↔ ∀ n < bound, test n := by simp [allBelow]

/-- The union of the sets of the chosen numbers below a bound. -/
def union (sets : Nat → Nat) (chosen : Nat → Bool) : Nat → Nat
  | 0 => 0
  | k + 1 => if chosen k then sets k ||| union sets chosen k else union sets chosen k

theorem mem_union {sets chosen bound m} :
    (union sets chosen bound).testBit m ↔ ∃ k < bound, chosen k ∧ (sets k).testBit m := by
  induction bound with
  | zero => simp [union]
  | succ k ih => rw [union, Nat.exists_lt_succ_right, ← ih]; split <;> simp [*, or_comm]

def setOf (chosen : Nat → Bool) (bound : Nat) : Nat := union (2 ^ ·) chosen bound

theorem mem_setOf {chosen bound m} : (setOf chosen bound).testBit m ↔ m < bound ∧ chosen m := by
  simp [setOf, mem_union, Nat.testBit_two_pow]

theorem mem_of_subset {s t m : Nat} (subset : s &&& t = s) (member : s.testBit m) : t.testBit m := by
  rw [← subset, Nat.testBit_and] at member
  exact (Bool.and_eq_true_iff.1 member).2

theorem meets_iff {s t : Nat} : s &&& t ≠ 0 ↔ ∃ m, s.testBit m ∧ t.testBit m := by
  refine ⟨fun meets => by simpa using Nat.exists_testBit_of_ne_zero meets, fun ⟨m, one, two⟩ empty => ?_⟩
  simpa [one, two] using congrArg (·.testBit m) empty

/-- For each event below a bound, the events from which a path leads to it. -/
private def closure (edge : Nat → Nat → Bool) : Nat → Array Nat
  | 0 => #[]
  | n + 1 =>
    let known := closure edge n
    known.push (2 ^ n ||| union (known.getD · 0) (edge · n) n)

private theorem size_closure (edge bound) : (closure edge bound).size = bound := by
  induction bound <;> simp [closure, *]

private theorem mem_closure {edge : Nat → Nat → Bool} (forwards : ∀ m n, edge m n → m < n) {bound m n} :
    ((closure edge bound).getD n 0).testBit m ↔ n < bound ∧ Path edge m n := by
  induction bound generalizing n with
  | zero => simp [closure]
  | succ bound ih =>
    by_cases last : n = bound
    · subst last
      rw [closure, Array.getD_eq_getD_getElem?, Array.getElem?_push, size_closure, if_pos rfl]
      simp only [Option.getD_some, Nat.testBit_or, Bool.or_eq_true, Nat.testBit_two_pow, mem_union, ih,
        decide_eq_true_eq, Nat.lt_add_one, true_and]
      constructor
      · rintro (rfl | ⟨_, _, last, _, path⟩)
        · exact .stay
        · exact path.step last
      · rintro (_ | ⟨path, last⟩)
        · exact .inl rfl
        · exact .inr ⟨_, forwards _ _ last, last, forwards _ _ last, path⟩
    · rw [closure, Array.getD_eq_getD_getElem?, Array.getElem?_push, size_closure, if_neg last,
        ← Array.getD_eq_getD_getElem?, ih]
      exact and_congr_left fun _ => by omega

namespace Execution

variable {log : Execution}

theorem bounds {test m n} (ok : log.related test m n) : m < n ∧ n < log.size := by
  simp only [related, Bool.and_eq_true, decide_eq_true_eq] at ok
  exact ok.1

/-- For each event: all that leads to it, and all that is ordered before it. -/
structure Pasts (log : Execution) (further : Nat → Nat → Bool) where
  reaching : Nat → Nat
  before : Nat → Nat
  reaching_sound : ∀ {m n}, (reaching n).testBit m → Path (fun i j => log.threadOrder i j || further i j) m n
  before_iff : ∀ {m n}, (before n).testBit m ↔ log.Ordered further m n

def pasts (log : Execution) (further : Nat → Nat → Bool) (forwards : ∀ m n, further m n → m < n) :
    Pasts log further :=
  have forwards (m n) (edge : log.threadOrder m n || further m n) : m < n :=
    (Bool.or_eq_true_iff.1 edge).elim (bounds · |>.1) (forwards m n)
  let reaching := closure (fun i j => log.threadOrder i j || further i j) log.size
  let before : Memo fun n => union (reaching.getD · 0) (log.threadOrder · n) n := .upTo log.size
  { reaching := (reaching.getD · 0)
    before := before.get
    reaching_sound member := ((mem_closure forwards).1 member).2
    before_iff := by
      intro m n
      simp only [Memo.get_eq, mem_union, reaching, mem_closure forwards]
      exact ⟨fun ⟨k, _, last, _, path⟩ => ⟨k, path, last⟩, fun ⟨k, path, last⟩ =>
        ⟨k, (bounds last).1, last, Nat.lt_trans (bounds last).1 (bounds last).2, path⟩⟩ }

end Execution

end Tracecert
