import Tracecert.Trace.Basics
/-! Reordering swap by swap, which works for any relation. -/
namespace Tracecert.Automaton

variable {α : Type} (M : Automaton α)

/-- Takes `a`, which has the tag, out from behind the letters that it passes. -/
private def pull (a : α) (tag : Nat) (state : M.State) (passed : Tagged α) : Tagged α → Option (Tagged α)
  | [] => none
  | x :: rest =>
    if x.2 = tag then some (passed.reverseAux rest)
    else if M.test state x.1 a then pull a tag (M.next state x.1) (x :: passed) rest else none

private theorem pull_sound {x tag state passed tagged left} (found : tagged.find? (·.2 == tag) = some x)
    (pulled : M.pull x.1 tag state passed tagged = some left) :
    ∃ rest, left = passed.reverse ++ rest ∧
      Equivalent (M.from state) (tagged.map (·.1)) (x.1 :: rest.map (·.1)) := by
  fun_induction pull M x.1 tag state passed tagged with
  | case1 | case4 => cases pulled
  | case2 state passed y rest same =>
    obtain rfl : y = x := by simpa [same] using found
    exact ⟨rest, by simpa [List.reverseAux_eq] using pulled.symm, .refl _⟩
  | case3 state passed y rest other free ih =>
    obtain ⟨rest, rfl, e⟩ := ih (by simpa [other] using found) pulled
    exact ⟨y :: rest, by simp, (Equivalent.cons (by simpa using e)).trans (.swap [] _ _ _ free)⟩

/-- Fills the given positions in turn. The placed letters are kept latest first. -/
private def replay (state : M.State) (placed : List α) (tagged : Tagged α) : List Nat → Option (List α)
  | [] => if tagged.isEmpty then some placed.reverse else none
  | position :: later =>
    match tagged.find? (·.2 == position) with
    | none => none
    | some x =>
      match M.pull x.1 position state [] tagged with
      | none => none
      | some rest => replay (M.next state x.1) (x.1 :: placed) rest later

private theorem replay_sound {state placed tagged positions w}
    (ok : M.replay state placed tagged positions = some w) :
    ∃ v, w = placed.reverse ++ v ∧ Equivalent (M.from state) (tagged.map (·.1)) v := by
  fun_induction replay M state placed tagged positions with
  | case1 _ _ _ empty => exact ⟨[], by simpa using ok.symm, List.isEmpty_iff.1 empty ▸ .refl _⟩
  | case2 | case3 | case4 => cases ok
  | case5 state placed tagged position later x found rest pulled ih =>
    obtain ⟨v, rfl, further⟩ := ih ok
    obtain ⟨_, rfl, e⟩ := M.pull_sound found pulled
    exact ⟨x.1 :: v, by simp, e.trans (.cons (by simpa using further))⟩

def reorderer {I : Independence α} (computes : M.from M.start = I) : Reorderer I where
  run tagged := M.replay M.start [] tagged (List.range tagged.length)
  sound ok := by
    obtain ⟨v, rfl, e⟩ := M.replay_sound ok
    exact computes ▸ e

end Tracecert.Automaton
