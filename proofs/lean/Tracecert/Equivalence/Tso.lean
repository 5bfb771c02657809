import Tracecert.Equivalence.Logs
import Tracecert.Trace.Replay
import Tracecert.Trace.Tally
/-! The relation `tso` is consistent and coherent, and its checker. -/
namespace Tracecert.Tso

variable {a b y : Event} {s t u v w : List Event}

private theorem symmetric (free : tso u a b) : tso u b a := by
  rwa [tso, Bool.or_comm]

private theorem unordered (commute : Commute tso u a b) : ¬ ordered b a := by
  have free := commute.elim id symmetric
  intro h
  simp [tso, conflicts, h] at free

/-- Whatever changes the buffer that a racing pair looks at is ordered with one of the two. -/
private theorem write_ordered (race : racing a b) (write : writeOf b y) : ordered y b := by
  have plain (op : Op) : op.writes ∨ op.onlyReads → op.commits = false := by cases op <;> decide
  have := plain y.op
  have := plain b.op
  simp only [racing, writeOf, ordered] at *
  grind

private theorem commit_ordered (race : racing a b) (commit : commitOf b y) : ordered y a := by
  simp_all [racing, commitOf, ordered]

private theorem conflicts_kept (first : ¬ ordered y a) (second : ¬ ordered y b) :
    conflicts (u ++ [y]) a b = conflicts u a b := by
  by_cases race : racing a b
  · simp [conflicts, buffered, mt (write_ordered race) second, mt (commit_ordered race) first]
  · simp [conflicts, race]

private theorem bystander (first : tso u a y) (second : tso v y b) : tso (u ++ [y]) a b = tso u a b := by
  have first := unordered (.inl first)
  have second := unordered (.inr second)
  simp only [tso, conflicts_kept first second, conflicts_kept second first]

theorem coherent : Coherent tso where
  irreflexive free := unordered (.inl free) (by simp [ordered])
  symmetric := symmetric
  consistent e := by simp only [tso, conflicts, buffered, e.perm.countP_eq]; exact id
  coherence₁ ab bc := (bystander ab bc).symm.trans
  coherence₂ ab bc := (bystander ab bc).trans
  coherence₃ ab bc := (bystander ab bc).symm.trans

/-- Besides being ordered, a commit and an access may find the buffer empty wherever they meet. -/
private def oneWay (s : List Event) (a : Event) (t : List Event) (b : Event) : Bool :=
  ordered a b || racing a b && t.countP (writeOf b) ≤ s.countP (commitOf b)

private theorem oneWay_sound (ok : oneWay s a t b) (at_a : s ++ [a] <+: w) (at_b : t ++ [b] <+: w) :
    Stuck tso w a (s.count a) b (t.count b) := by
  intro u v e at_i at_j commute
  have free := commute.elim id symmetric
  obtain ⟨race, drained⟩ := by simpa [oneWay, unordered commute.symm] using ok
  have commits := count_before (p := commitOf b)
    (fun _ _ sort commute => unordered commute (commit_ordered race sort)) e at_a (by simp) at_i
  have writes := count_before (p := writeOf b)
    (fun _ _ sort commute => unordered commute (write_ordered race sort))
    (e.trans (.swap u a b v free)) at_b (by simp) at_j
  simp [tso, conflicts, buffered, race, commits, writes, Nat.not_lt.2 drained] at free

/-- Whether it is a commit or a write, with the thread and the variable. -/
private abbrev Action := Bool × String × String

private def note (hash : Action → Nat) (tally : Tally Action) (e : Event) : Tally Action :=
  if e.op.commits || e.op.writes then tally.modify hash (e.op.commits, e.thread, e.operand) (· + 1) else tally

private def blocks (hash : Action → Nat) (tally : Tally Action) (a b : Event) : Bool :=
  ordered a b || racing a b &&
    !tally.get hash (true, b.thread, b.operand) < tally.get hash (false, b.thread, b.operand)

private theorem get_noted (hash tally commits) (e : Event) :
    (u.foldl (note hash) tally).get hash (commits, e.thread, e.operand) =
      tally.get hash (commits, e.thread, e.operand) + u.countP (if commits then commitOf e else writeOf e) := by
  induction u generalizing tally with
  | nil => rfl
  | cons x u ih =>
    have : x.op.writes → x.op.commits = false := by cases x.op <;> decide
    rw [List.foldl_cons, ih, List.countP_cons, note]
    cases commits <;> grind [Tally.get_modify, commitOf, writeOf]

private def automaton (hash : Action → Nat) : Automaton Event :=
  ⟨Tally Action, .empty, note hash, fun tally a b => !(blocks hash tally a b || blocks hash tally b a)⟩

private theorem computes (hash) : (automaton hash).from (automaton hash).start = tso := by
  funext u a b
  simp [Automaton.from, automaton, blocks, get_noted, tso, conflicts, buffered]

private def unrelated (a b : Event) : Bool :=
  a.thread != b.thread && a.operand != b.operand && a.operand != b.thread && b.operand != a.thread

private theorem unrelated_sound (hash a b) (ok : unrelated a b) (tally) : (automaton hash).test tally a b := by
  obtain ⟨⟨⟨threads, operands⟩, one⟩, other⟩ := by simpa [unrelated] using ok
  simp [automaton, blocks, ordered, racing, synchronising, threads, operands, one, other, Ne.symm threads,
    Ne.symm operands]

/-- Any way to hash names is sound. -/
def checker (hash : String → Nat) : Checker tso Event.less :=
  let code (action : Action) := (hash action.2.1 * 31 + hash action.2.2) * 2 + action.1.toNat
  { asymmetric := Event.less_asymmetric
    automaton := automaton code
    computes := computes code
    reorderer := (automaton code).reorderer (unrelated_sound code) (computes code)
    stuck s a t b := oneWay s a t b || oneWay t b s a
    stuck_sound ok at_a at_b u v e at_i at_j commute :=
      (Bool.or_eq_true_iff.1 ok).elim (oneWay_sound · at_a at_b u v e at_i at_j commute)
        (oneWay_sound · at_b at_a u v (e.trans (.swap u _ _ v (commute.elim id symmetric))) at_j at_i commute.symm)
    lawful _ := true
    lawful_sound _ := coherent
    wellFormed := true
    dependentIn _ _ _ := false }

end Tracecert.Tso
