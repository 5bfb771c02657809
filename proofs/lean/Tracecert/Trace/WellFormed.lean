import Tracecert.Trace.Basics
/-! Tests for the two normal forms. -/
namespace Tracecert.Automaton

variable {α : Type} (M : Automaton α) (less : α → α → Bool)

def isFoata (state : M.State) : List (List α) → Bool
  | [] => true
  | s :: steps =>
    !s.isEmpty && decide (s.Pairwise fun a b => less a b && M.test state a b) &&
    (steps.headD []).all (fun a => s.any (!M.test state · a)) && isFoata (s.foldl M.next state) steps

theorem isFoata_sound {state steps} (ok : M.isFoata less state steps) : Foata less (M.from state) steps := by
  induction steps generalizing state with
  | nil => trivial
  | cons s steps ih =>
    simp only [isFoata, Bool.and_eq_true] at ok
    obtain ⟨⟨⟨nonempty, step⟩, supports⟩, rest⟩ := ok
    exact ⟨⟨by simpa using nonempty, by simpa using step⟩, by simpa using supports, by simpa using ih rest⟩

/-- The past is a prefix, last letter first, each letter with the state before it. -/
private def supports (a : α) : List (M.State × α) → Bool
  | [] => true
  | (state, b) :: past => !M.test state b a || less b a && supports a past

private def lexFrom (past : List (M.State × α)) (state : M.State) : List α → Bool
  | [] => true
  | a :: w => M.supports less a past && lexFrom ((state, a) :: past) (M.next state a) w

private theorem passed_supports {past state v a rest} (ok : M.lexFrom less past state (v ++ a :: rest))
    (passes : Passes (M.from state) a v) : M.supports less a past := by
  induction v generalizing past state with
  | nil => exact (Bool.and_eq_true_iff.1 ok).1
  | cons b v ih =>
    have := ih (Bool.and_eq_true_iff.1 ok).2 (by simpa using passes.2)
    have free : M.test state b a := passes.1
    simp_all [supports]

def isLex (w : List α) : Bool := M.lexFrom less [] M.start w

private theorem lexFrom_sound {past state w} (ok : M.lexFrom less past state w) : Lex less (M.from state) w := by
  rintro u b v a rest rfl passes
  induction u generalizing past state with
  | nil =>
    have supported := M.passed_supports less (Bool.and_eq_true_iff.1 ok).2 (by simpa using passes.2)
    have free : M.test state b a := passes.1
    simp only [supports, free, Bool.not_true, Bool.false_or, Bool.and_eq_true] at supported
    exact supported.1
  | cons x u ih => exact ih (Bool.and_eq_true_iff.1 ok).2 (by simpa using passes)

theorem isLex_sound {w} (ok : M.isLex less w) : Lex less (M.from M.start) w := M.lexFrom_sound less ok

end Tracecert.Automaton
