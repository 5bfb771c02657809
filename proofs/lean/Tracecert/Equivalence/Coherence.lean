import Tracecert.Relations
import Tracecert.Trace.Basics
/-! The checkers of consistency and coherence, and of their failure, for a relation from a table. -/
namespace Tracecert.Table

variable (table : Table)

private def alphabet : List Nat := List.range table.letters.size

/-- The table has the shape that the format asks for, and is irreflexive and symmetric. -/
def wellFormed : Bool :=
  let size := table.letters.size
  let count := table.contexts.size
  0 < count && table.targets.size == count && table.swaps.size == count &&
  table.targets.toList.all (fun row => row.size == size && row.toList.all (· < count)) &&
  table.swaps.toList.all fun row => row.size == size && table.alphabet.all fun a =>
    let others := row.getD a []
    (others.zip others.tail).all (fun pair => pair.1 < pair.2) &&
    others.all fun b => a != b && (row.getD b []).contains a

theorem letters_of_maySwap {table : Table} {q a b} (free : table.maySwap q a b) :
    a < table.letters.size ∧ b < table.letters.size := by
  simp only [maySwap, Bool.and_eq_true, decide_eq_true_eq] at free
  exact free.1

/-- The three conditions of Definition 4.4, given that `a` and `b` are independent. -/
private def conditions (q a b c : Nat) : Bool :=
  let later := table.maySwap (table.next q b) a c
  let now := table.maySwap q a c
  now == later || !table.maySwap q b c && (now || !table.maySwap (table.next q a) b c)

variable (classes : Array Nat)

/-- A class for each context, and 0 for a context that no word reaches. -/
private def classOf (q : Nat) : Nat := classes.getD q 0

/-- The context behaves as the first of its class does, and meets the laws. -/
private def lawfulAt (q : Nat) : Bool :=
  let first := classes.toList.idxOf (classOf classes q)
  table.swaps.getD q #[] == table.swaps.getD first #[] &&
  table.alphabet.all fun a =>
    classOf classes (table.next q a) != 0 &&
    classOf classes (table.next q a) == classOf classes (table.next first a) &&
    table.alphabet.all fun b => !table.maySwap q a b ||
      a != b && table.maySwap q b a &&
      classOf classes (table.next (table.next q a) b) == classOf classes (table.next (table.next q b) a) &&
      (table.next q b == q || table.alphabet.all (table.conditions q a b))

def lawful : Bool :=
  classes.size == table.contexts.size && classOf classes 0 != 0 &&
  (List.range classes.size).all fun q => classOf classes q == 0 || table.lawfulAt classes q

variable {table classes} (ok : table.lawful classes)
include ok

private theorem lawful_of_live {q} (live : classOf classes q ≠ 0) : table.lawfulAt classes q := by
  have listed : q < classes.size := Decidable.byContradiction fun h => by simp [classOf, h] at live
  simp only [lawful, Bool.and_eq_true, List.all_eq_true] at ok
  simpa [live] using ok.2 q (List.mem_range.2 listed)

private theorem alike_next {p q} (live : classOf classes p ≠ 0) (same : classOf classes p = classOf classes q) :
    table.maySwap p = table.maySwap q ∧ ∀ a, classOf classes (table.next p a) ≠ 0 ∧
      classOf classes (table.next p a) = classOf classes (table.next q a) := by
  have one := lawful_of_live ok live
  have two := lawful_of_live ok (same ▸ live)
  simp only [lawfulAt, alphabet, Bool.and_eq_true, List.all_eq_true, List.mem_range, beq_iff_eq,
    bne_iff_ne, same] at one two
  refine ⟨by funext a b; simp only [maySwap, one.1, two.1], fun a => ?_⟩
  by_cases letter : a < table.letters.size
  · exact ⟨(one.2 a letter).1.1, (one.2 a letter).1.2.trans (two.2 a letter).1.2.symm⟩
  · simpa [next, letter] using ⟨live, same⟩

private theorem alike {p q} (live : classOf classes p ≠ 0) (same : classOf classes p = classOf classes q)
    (u : List Nat) : classOf classes (u.foldl table.next p) ≠ 0 ∧
      table.maySwap (u.foldl table.next p) = table.maySwap (u.foldl table.next q) := by
  induction u generalizing p q with
  | nil => exact ⟨live, (alike_next ok live same).1⟩
  | cons a u ih => exact ((alike_next ok live same).2 a).elim ih

private theorem reached (u : List Nat) : classOf classes (u.foldl table.next 0) ≠ 0 :=
  (alike ok (by simp only [lawful, Bool.and_eq_true] at ok; simpa using ok.1.2) rfl u).1

private theorem pair {q a b} (live : classOf classes q ≠ 0) (free : table.maySwap q a b) :
    a ≠ b ∧ table.maySwap q b a ∧
    classOf classes (table.next (table.next q a) b) = classOf classes (table.next (table.next q b) a) ∧
    ∀ c, table.conditions q a b c := by
  have passed := lawful_of_live ok live
  have ⟨first, second⟩ := letters_of_maySwap free
  simp only [lawfulAt, alphabet, Bool.and_eq_true, List.all_eq_true, List.mem_range] at passed
  obtain ⟨⟨⟨different, symmetric⟩, diamond⟩, tested⟩ := by simpa [free] using (passed.2 a first).2 b second
  refine ⟨different, symmetric, diamond, fun c => ?_⟩
  by_cases letter : c < table.letters.size
  · exact tested.elim (fun same => by simp [conditions, same]) (· c letter)
  · simp [conditions, maySwap, letter]

theorem lawful_sound : Coherent table.relation := by
  have laws {u a b} (free : table.relation u a b) := pair ok (reached ok u) free
  have same {u v} (e : Equivalent table.relation u v) : table.relation u = table.relation v := by
    induction e with
    | swap u a b v free =>
      have live := reached ok (u ++ [a, b])
      simp only [relation, List.foldl_append, List.foldl_cons] at live ⊢
      exact (alike ok live (laws free).2.2.1 v).2
    | refl => rfl
    | symm _ ih => exact ih.symm
    | trans _ _ one two => exact one.trans two
  refine ⟨fun free => (laws free).1 rfl, fun free => (laws free).2.1, fun e free => same e ▸ free, ?_, ?_, ?_⟩
  all_goals
    intro u a b c free
    have tested := (laws free).2.2.2 c
    simp only [conditions, relation, List.foldl_append, List.foldl_cons, List.foldl_nil] at tested ⊢
    grind

omit ok

/-- Why a relation is not both consistent and coherent. -/
inductive Flaw
  | inconsistency (u : List Nat) (a b : Nat) (v : List Nat) (c d : Nat)
  | incoherence (condition : Nat) (u : List Nat) (a b c : Nat)

variable (table)

def checkIncoherent (flaw : Flaw) : Bool :=
  let I := table.relation
  table.wellFormed &&
  match flaw with
  | .inconsistency u a b v c d =>
    (u ++ v).all (· < table.letters.size) &&
    I u a b && I (u ++ a :: b :: v) c d && !I (u ++ b :: a :: v) c d
  | .incoherence condition u a b c =>
    u.all (· < table.letters.size) && I u a b &&
    (condition == 1 && I (u ++ [a]) b c && I (u ++ [b]) a c && !I u a c ||
     condition == 2 && I u b c && I u a c && !I (u ++ [b]) a c ||
     condition == 3 && I u b c && I (u ++ [b]) a c && !I u a c)

theorem incoherent_sound (flaw) (refuted : table.checkIncoherent flaw) : ¬ Coherent table.relation := by
  intro laws
  have refuted := (Bool.and_eq_true_iff.1 refuted).2
  cases flaw with
  | inconsistency u a b v c d =>
    obtain ⟨⟨⟨_, free⟩, one⟩, other⟩ := by simpa only [Bool.and_eq_true] using refuted
    simp [laws.consistent (.swap u a b v free) one] at other
  | incoherence _ u a b c =>
    have := @laws.coherence₁ u a b c
    have := @laws.coherence₂ u a b c
    have := @laws.coherence₃ u a b c
    simp only [Bool.and_eq_true, Bool.or_eq_true, Bool.not_eq_true'] at refuted
    grind

end Tracecert.Table
