import Tracecert.Trace
/-! What holds of trace equivalence under any relation. -/
namespace Tracecert

variable {α : Type} {I : Independence α} {a b : α} {r s t : List α}

@[simp] theorem after_nil : after I [] = I := rfl

@[simp] theorem after_apply (u v) : after I u v = I (u ++ v) := rfl

@[simp] theorem after_after (u v) : after (after I u) v = after I (u ++ v) := by
  funext w; simp

theorem Equivalent.prepend (u) (e : Equivalent (after I u) s t) : Equivalent I (u ++ s) (u ++ t) := by
  induction e with
  | swap w a b v i => simpa using Equivalent.swap (u ++ w) a b v i
  | refl => exact .refl _
  | symm _ ih => exact ih.symm
  | trans _ _ one two => exact one.trans two

theorem Equivalent.cons (e : Equivalent (after I [a]) s t) : Equivalent I (a :: s) (a :: t) :=
  e.prepend [a]

theorem Equivalent.perm (e : Equivalent I s t) : s.Perm t := by
  induction e with
  | swap u a b v => exact .append_left u (.swap b a v)
  | refl => exact .refl _
  | symm _ ih => exact ih.symm
  | trans _ _ one two => exact one.trans two

/-- `Pull I a t r`: an `a` of `t` slides to the front, and `r` is what remains. -/
inductive Pull (a : α) : Independence α → List α → List α → Prop
  | front {I : Independence α} {r : List α} : Pull a I (a :: r) r
  | past {I : Independence α} {b : α} {t r : List α} :
    I [] b a → Pull a (after I [b]) t r → Pull a I (b :: t) (b :: r)

/-- An automaton whose state is all that a relation needs of a prefix. -/
structure Automaton (α : Type) where
  State : Type
  start : State
  next : State → α → State
  test : State → α → α → Bool

/-- The relation that the automaton computes from a state on. -/
def Automaton.from (M : Automaton α) (state : M.State) : Independence α :=
  fun u => M.test (u.foldl M.next state)

@[simp] theorem Automaton.after_from (M : Automaton α) (state u) :
    after (M.from state) u = M.from (u.foldl M.next state) := by
  funext v; simp [Automaton.from]

@[simp] theorem Automaton.from_nil (M : Automaton α) (state) : M.from state [] = M.test state := rfl

/-- Letters, each with the position at which it is to end. -/
abbrev Tagged (α : Type) := List (α × Nat)

/-- Puts tagged letters in their positions, if swaps can do that. -/
structure Reorderer (I : Independence α) where
  run : Tagged α → Option (List α)
  sound : ∀ {tagged w}, run tagged = some w → Equivalent I (tagged.map (·.1)) w

end Tracecert
