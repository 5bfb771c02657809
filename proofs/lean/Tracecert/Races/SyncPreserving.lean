import Tracecert.Races.Reorderings
/-!
Finds events that run in every reordering which keeps the order of sections and leaves two accesses
next. If the earlier access is among them, the two do not race.
-/
namespace Tracecert.Execution

variable {log : Execution} (pasts : Pasts log log.readsFrom) (cuts : log.Cuts) {ρ : Reordering}

private def Runs (ρ : Reordering) (set : Nat) : Prop := ∀ k, set.testBit k → ρ.runs k

private theorem Runs.or {s t} (one : Runs ρ s) (two : Runs ρ t) : Runs ρ (s ||| t) :=
  fun k member => (Bool.or_eq_true_iff.1 (Nat.testBit_or .. ▸ member)).elim (one k) (two k)

private theorem runs_of_path {m n} (correct : log.Correct ρ)
    (path : Path (fun i j => log.threadOrder i j || log.readsFrom i j) m n) (running : ρ.runs n) : ρ.runs m := by
  induction path with
  | stay => exact running
  | step _ edge ih => exact ih (Bool.and_eq_true_iff.1 (correct.inOrder _ _ running edge)).1

private theorem runs_before {n} (correct : log.Correct ρ) (next : log.Next ρ n) : Runs ρ (pasts.before n) :=
  fun _ member =>
    have ⟨_, path, last⟩ := pasts.before_iff.1 member
    runs_of_path correct path (next.2 _ last)

/-- A section that has started has to end, if a later one that it excludes starts too. -/
private def finish (set acquire : Nat) : Nat :=
  match log[acquire]!.release with
  | some release =>
    if set.testBit acquire && !set.testBit release && cuts.overtakes set acquire
    then set ||| pasts.reaching release else set
  | none => set

private theorem finish_sound {set} (correct : log.Correct ρ) (keeps : log.KeepsSections ρ) (runs : Runs ρ set)
    (acquire) : Runs ρ (finish pasts cuts set acquire) := by
  fun_cases finish pasts cuts set acquire with
  | case2 | case3 => exact runs
  | case1 release found ok =>
    obtain ⟨⟨started, _⟩, later, excluding, member⟩ := by simpa only [Bool.and_eq_true, cuts.overtakes_iff] using ok
    have ended := keeps _ _ (runs _ started) (runs _ member) excluding
    rw [endsBefore, found] at ended
    exact runs.or fun _ member => runs_of_path correct (pasts.reaching_sound member) (Bool.and_eq_true_iff.1 ended).1

private def forces (m : Nat) (acquires : List Nat) (set : Nat) : (fuel : Nat) → Bool
  | 0 => set.testBit m
  | fuel + 1 => set.testBit m ||
    let larger := acquires.foldl (finish pasts cuts) set
    larger != set && forces m acquires larger fuel

private theorem forces_sound {m acquires set fuel} (correct : log.Correct ρ) (keeps : log.KeepsSections ρ)
    (runs : Runs ρ set) (ok : forces pasts cuts m acquires set fuel) : ρ.runs m := by
  induction fuel generalizing set with
  | zero => exact runs m ok
  | succ fuel ih =>
    rcases Bool.or_eq_true_iff.1 ok with member | further
    · exact runs m member
    · exact ih (List.foldlRecOn _ _ runs fun _ runs acquire _ => finish_sound pasts cuts correct keeps runs acquire)
        (Bool.and_eq_true_iff.1 further).2

/-- Any acquires are sound. Those of the sections around `m` are tried first, and mostly settle it. -/
def syncPreservingApart (around all : List Nat) (m n : Nat) : Bool :=
  let start := pasts.before m ||| pasts.before n
  forces pasts cuts m around start 1 || forces pasts cuts m all start log.size

theorem syncPreservingApart_sound {around all m n} (ok : syncPreservingApart pasts cuts around all m n) :
    ¬ log.Race .syncp m n := by
  rintro ⟨_, ρ, ⟨correct, first, second⟩, keeps⟩
  have start := (runs_before pasts correct first).or (runs_before pasts correct second)
  exact first.1 ((Bool.or_eq_true_iff.1 ok).elim (forces_sound pasts cuts correct keeps start)
    (forces_sound pasts cuts correct keeps start))

end Tracecert.Execution
