import Tracecert.Trace.Basics
/-!
Reordering swap by swap, which works for any relation. A quick test `unrelated` may pick out pairs
that are independent in every state. The state is brought up to date only for the others.
-/
namespace Tracecert.Automaton

variable {α : Type} (M : Automaton α) (unrelated : α → α → Bool)

/-- The state after some letters, which are given latest first. -/
private def catchUp (state : M.State) (pending : List α) : M.State := pending.foldr (fun a state => M.next state a) state

/-- Takes `a`, which has the tag, out from behind the letters that it passes. -/
private def pull (a : α) (tag : Nat) (state : M.State) (pending : List α) (passed : Tagged α) :
    Tagged α → Option (Tagged α)
  | [] => none
  | x :: rest =>
    if x.2 = tag then some (passed.reverseAux rest)
    else if unrelated x.1 a then pull a tag state (x.1 :: pending) (x :: passed) rest
    else
      let state := M.catchUp state pending
      if M.test state x.1 a then pull a tag state [x.1] (x :: passed) rest else none

/-- Fills the given positions in turn. The placed letters are kept latest first. -/
private def replay (state : M.State) (placed : List α) (tagged : Tagged α) : List Nat → Option (List α)
  | [] => if tagged.isEmpty then some placed.reverse else none
  | position :: later =>
    match tagged.find? (·.2 == position) with
    | none => none
    | some x =>
      match M.pull unrelated x.1 position state [] [] tagged with
      | none => none
      | some rest => replay (M.next state x.1) (x.1 :: placed) rest later

variable {unrelated} (always : ∀ a b, unrelated a b → ∀ state, M.test state a b)
include always

private theorem pull_sound {x tag state pending passed tagged left} (found : tagged.find? (·.2 == tag) = some x)
    (pulled : M.pull unrelated x.1 tag state pending passed tagged = some left) :
    ∃ rest, left = passed.reverse ++ rest ∧
      Equivalent (M.from (M.catchUp state pending)) (tagged.map (·.1)) (x.1 :: rest.map (·.1)) := by
  fun_induction pull M unrelated x.1 tag state pending passed tagged with
  | case1 | case5 => cases pulled
  | case2 _ _ _ y rest same =>
    obtain rfl : y = x := by simpa [same] using found
    exact ⟨rest, by simpa [List.reverseAux_eq] using pulled.symm, .refl _⟩
  | case3 _ _ _ y _ other free ih =>
    obtain ⟨rest, rfl, e⟩ := ih (by simpa [other] using found) pulled
    exact ⟨y :: rest, by simp, (Equivalent.cons (by simpa [catchUp] using e)).trans (.swap [] _ _ _ (always _ _ free _))⟩
  | case4 _ _ _ y _ other _ _ free ih =>
    obtain ⟨rest, rfl, e⟩ := ih (by simpa [other] using found) pulled
    exact ⟨y :: rest, by simp, (Equivalent.cons (by rw [after_from]; exact e)).trans (.swap [] _ _ _ free)⟩

private theorem replay_sound {state placed tagged positions w}
    (ok : M.replay unrelated state placed tagged positions = some w) :
    ∃ v, w = placed.reverse ++ v ∧ Equivalent (M.from state) (tagged.map (·.1)) v := by
  fun_induction replay M unrelated state placed tagged positions with
  | case1 _ _ _ empty => exact ⟨[], by simpa using ok.symm, List.isEmpty_iff.1 empty ▸ .refl _⟩
  | case2 | case3 | case4 => cases ok
  | case5 state placed tagged position later x found rest pulled ih =>
    obtain ⟨v, rfl, further⟩ := ih ok
    obtain ⟨_, rfl, e⟩ := M.pull_sound always found pulled
    exact ⟨x.1 :: v, by simp, e.trans (.cons (by simpa [catchUp] using further))⟩

def reorderer {I : Independence α} (computes : M.from M.start = I) : Reorderer I where
  run tagged := M.replay unrelated M.start [] tagged (List.range tagged.length)
  sound ok := by
    obtain ⟨v, rfl, e⟩ := M.replay_sound always ok
    exact computes ▸ e

end Tracecert.Automaton
