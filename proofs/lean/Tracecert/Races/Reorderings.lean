import Tracecert.Races.Sets
/-! Tests that a reordering is correct and leaves two events next. -/
namespace Tracecert.Execution

variable (log : Execution)

private def isNext (ρ : Reordering) (n : Nat) : Bool :=
  !ρ.runs n && allBelow n fun m => ρ.runs m || !log.threadOrder m n

private theorem isNext_sound {ρ n} (ok : log.isNext ρ n) : log.Next ρ n := by
  simp only [isNext, Bool.and_eq_true, allBelow_iff] at ok
  exact ⟨by simpa using ok.1, fun m edge => by simpa [edge] using ok.2 m (bounds edge).1⟩

private theorem needs_bounds {log : Execution} {m n} (edge : log.threadOrder m n || log.readsFrom m n) :
    m < n ∧ n < log.size :=
  (Bool.or_eq_true_iff.1 edge).elim bounds bounds

private theorem otherWrite_bounds {log : Execution} {m n} (other : log.otherWrite m n) :
    m < log.size ∧ n < log.size ∧ m ≠ n := by
  simp_all [otherWrite]

/-- The definition, tried on every pair of events. -/
private def isCorrect (ρ : Reordering) : Bool :=
  allBelow log.size fun n => !ρ.runs n || allBelow log.size fun m =>
    (!(log.threadOrder m n || log.readsFrom m n) || ρ.before m n) &&
    (!log.otherWrite m n || !ρ.runs m || (ρ.before n m || log[n]!.source.any (ρ.before m))) &&
    (!log.excludes m n || !ρ.runs m || (log.endsBefore ρ m n || log.endsBefore ρ n m))

private theorem isCorrect_sound {ρ} (ok : log.isCorrect ρ) : log.Correct ρ := by
  have pair {m n} (running : ρ.runs n) (first : m < log.size) (second : n < log.size) :=
    allBelow_iff.1 ((Bool.or_eq_true_iff.1 (allBelow_iff.1 ok n second)).resolve_left (by simp [running])) m first
  simp only [Bool.and_eq_true] at pair
  refine ⟨fun m n running edge => ?_, fun m n ran running other => ?_, fun m n ran running excluding => ?_⟩
  · have ⟨first, second⟩ := needs_bounds edge
    simpa only [edge, Bool.not_true, Bool.false_or] using (pair running (Nat.lt_trans first second) second).1.1
  · have ⟨first, second, _⟩ := otherWrite_bounds other
    simpa only [other, ran, Bool.not_true, Bool.false_or] using (pair running first second).1.2
  · have ⟨first, second⟩ := bounds excluding
    simpa only [excluding, ran, Bool.not_true, Bool.false_or] using (pair running (Nat.lt_trans first second) second).2

/-- The witness lists the events that run, in their order. -/
def checkCanRace (m n : Nat) (run : List Nat) : Bool :=
  let times : Memo run.idxOf := .upTo log.size
  let length := run.length
  let ρ : Reordering := ⟨(times.get · < length), times.get⟩
  log.conflict m n && log.isNext ρ m && log.isNext ρ n && log.isCorrect ρ

theorem canRace_sound (m n run) (ok : log.checkCanRace m n run) : log.CanRace m n := by
  simp only [checkCanRace, Bool.and_eq_true] at ok
  exact ⟨ok.1.1.1, _, log.isCorrect_sound ok.2, log.isNext_sound ok.1.1.2, log.isNext_sound ok.1.2⟩

/-- What the tests of many sets of events share. Each set runs in the order of the log. -/
structure Cuts where
  needed : Memo fun n => setOf (fun m => log.threadOrder m n || log.readsFrom m n) n
  excluded : Memo fun m => if log[m]!.opens then setOf (log.excludes m) log.size else 0
  readsLatest : Bool
  readsLatest_sound : readsLatest → ∀ m n, m < n → log.otherWrite m n → log[n]!.source.any (m < ·)

def cuts : log.Cuts where
  needed := .upTo log.size
  excluded := .upTo log.size
  readsLatest := allBelow log.size fun n => !log[n]!.op.reads ||
    allBelow n fun m => log[n]!.source.any (m < ·) || !log.otherWrite m n
  readsLatest_sound ok m n earlier other := by
    have reading : log[n]!.op.reads := by simp only [otherWrite, Bool.and_eq_true] at other; exact other.1.1.1.2
    have passed := allBelow_iff.1 ok n (otherWrite_bounds other).2.1
    simp only [reading, Bool.not_true, Bool.false_or, allBelow_iff] at passed
    simpa only [other, Bool.not_true, Bool.or_false] using passed m earlier

variable {log} (cuts : log.Cuts)

/-- The set has the start of a later section that excludes the one which starts at `m`. -/
def Cuts.overtakes (set m : Nat) : Bool := cuts.excluded.get m &&& set != 0

theorem Cuts.overtakes_iff {set m} : cuts.overtakes set m ↔ ∃ n, log.excludes m n ∧ set.testBit n := by
  simp only [overtakes, bne_iff_ne, meets_iff, Memo.get_eq]
  refine exists_congr fun n => and_congr_left fun _ => ?_
  split
  · exact mem_setOf.trans (and_iff_right_of_imp fun excluding => (bounds excluding).2)
  next closed => simp only [Bool.not_eq_true] at closed; simp only [excludes, related, closed]; simp

def Cuts.leavesNext (set m n : Nat) : Bool :=
  cuts.readsLatest && log.isNext ⟨set.testBit, id⟩ m && log.isNext ⟨set.testBit, id⟩ n &&
  allBelow log.size fun k => !set.testBit k ||
    cuts.needed.get k &&& set == cuts.needed.get k && (!cuts.overtakes set k || log[k]!.release.any set.testBit)

theorem Cuts.leavesNext_sound {set m n} (ok : cuts.leavesNext set m n) :
    ∃ ρ, log.LeavesNext ρ m n ∧ log.KeepsSections ρ := by
  obtain ⟨⟨⟨latest, first⟩, second⟩, closed⟩ := by simpa only [leavesNext, Bool.and_eq_true, allBelow_iff] using ok
  have closed {k} (listed : k < log.size) (running : set.testBit k) :=
    Bool.and_eq_true_iff.1 ((Bool.or_eq_true_iff.1 (closed k listed)).resolve_left (by simp [running]))
  have keeps : log.KeepsSections ⟨set.testBit, id⟩ := fun i j ran running excluding => by
    have released := (closed (Nat.lt_trans (bounds excluding).1 (bounds excluding).2) ran).2
    rw [cuts.overtakes_iff.2 ⟨j, excluding, running⟩] at released
    have over : log[i]!.release.any (· < j) := by
      simp only [excludes, related, Bool.and_eq_true] at excluding; exact excluding.2.2
    unfold endsBefore
    generalize log[i]!.release = release at *
    cases release with
    | none => cases over
    | some _ => exact Bool.and_eq_true_iff.2 ⟨released, over⟩
  refine ⟨_, ⟨⟨fun i j running edge => ?_, fun i j ran running other => ?_, fun i j ran running excluding => ?_⟩,
    log.isNext_sound first, log.isNext_sound second⟩, keeps⟩
  · have ⟨earlier, listed⟩ := needs_bounds edge
    have subset := eq_of_beq (closed listed running).1
    rw [Memo.get_eq] at subset
    exact Bool.and_eq_true_iff.2 ⟨mem_of_subset subset (mem_setOf.2 ⟨earlier, edge⟩), decide_eq_true earlier⟩
  · rw [Bool.or_eq_true_iff, Option.any_eq_true]
    rcases Nat.lt_or_gt_of_ne (otherWrite_bounds other).2.2 with earlier | later
    · obtain ⟨k, source, overwritten⟩ := (Option.any_eq_true _ _).1 (cuts.readsLatest_sound latest i j earlier other)
      exact .inr ⟨k, source, Bool.and_eq_true_iff.2 ⟨ran, overwritten⟩⟩
    · exact .inl (Bool.and_eq_true_iff.2 ⟨running, decide_eq_true later⟩)
  · rw [keeps i j ran running excluding]; rfl

end Tracecert.Execution
