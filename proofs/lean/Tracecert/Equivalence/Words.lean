import Tracecert.Equivalence.Check
import Tracecert.Equivalence.Coherence
import Tracecert.Trace.Replay
import Tracecert.Trace.Sorting
/-! The checker for words under a relation from a table. -/
namespace Tracecert.Table

variable (table : Table)

private def automaton : Automaton Nat := ⟨Nat, 0, table.next, table.maySwap⟩

/-- Each letter is a resource, and all numbers that are no letters share one more. -/
private def resources (fixed : ∀ u, table.relation u = table.maySwap 0) : Resources table.relation Nat :=
  let size := table.letters.size
  let waits (b : Nat) := (List.range (size + 1)).filter (!table.maySwap 0 · b)
  let known := ((List.range size).map waits).toArray
  { hash := id
    marks a := [min a size]
    waits b := if listed : b < known.size then known[b] else waits b
    covers a b disjoint u := by
      have free : table.maySwap 0 (min a size) b := by
        simpa [known, waits, Nat.lt_succ_iff, Nat.min_le_right] using disjoint
      have letter := (letters_of_maySwap free).1
      rwa [fixed, ← show min a size = a by omega] }

private def isFixed : Bool := (List.range table.letters.size).all (table.next 0 · == 0)

private theorem isFixed_sound (fixed : table.isFixed) (u) : table.relation u = table.maySwap 0 := by
  have stays (a) : table.next 0 a = 0 := by
    by_cases letter : a < table.letters.size
    · simpa using List.all_eq_true.1 fixed a (List.mem_range.2 letter)
    · simp [next, letter]
  induction u with
  | nil => rfl
  | cons a u ih => simpa [relation, stays] using ih

private def never (a b : Nat) : Bool := (List.range table.swaps.size).all (!table.maySwap · a b)

private theorem never_sound {a b} (ok : table.never a b) (q) : ¬ table.maySwap q a b := by
  by_cases listed : q < table.swaps.size
  · simpa using List.all_eq_true.1 ok q (List.mem_range.2 listed)
  · simp [maySwap, listed]

/-- The classes of contexts show that the relation is coherent, where a claim needs that. -/
def checker (classes : List Nat) : Checker table.relation less where
  asymmetric := by simp [less]; omega
  automaton := table.automaton
  computes := rfl
  reorderer :=
    if fixed : table.isFixed then (table.resources (table.isFixed_sound fixed)).reorderer
    else table.automaton.reorderer (unrelated := fun _ _ => false) nofun rfl
  stuck _ a _ b := table.never a b && table.never b a
  stuck_sound ok _ _ _ _ _ _ _ commute :=
    have ⟨one, other⟩ := Bool.and_eq_true_iff.1 ok
    commute.elim (table.never_sound one _) (table.never_sound other _)
  lawful _ := table.lawful classes.toArray
  lawful_sound := lawful_sound
  wellFormed := table.wellFormed
  dependentIn q a b := q < table.contexts.size && !table.maySwap q a b

end Tracecert.Table
