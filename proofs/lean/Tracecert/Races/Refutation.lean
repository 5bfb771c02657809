import Tracecert.Races
/-! A case tree of cycles shows that no correct reordering leaves two events next. -/
namespace Tracecert.Execution

/-- An event, or `none` for the end of the reordering. -/
abbrev Node := Option Nat

/-- A node of a case tree. -/
inductive Case
  | eitherSection (first second : Nat)
  | otherWrite (read write : Nat)
  | cycle (path : List Node)

/-- A row starts with the sort of the node. In a path, the number of events stands for the end. -/
def Case.ofRow (events : Nat) : List Nat → Case
  | [0, first, second] => .eitherSection first second
  | [1, read, write] => .otherWrite read write
  | row => .cycle (row.tail.map fun n => if n = events then none else some n)

private def Before (ρ : Reordering) : Node → Node → Prop
  | none, _ => False
  | some m, none => ρ.runs m
  | some m, some n => ρ.before m n

/-- If the second runs, the first has run before it. The end always runs. -/
private def Precedes (ρ : Reordering) (fact : Node × Node) : Prop := fact.2.all ρ.runs → Before ρ fact.1 fact.2

variable (log : Execution) (first second : Nat) {ρ : Reordering}

private def given : Node → Node → Bool
  | some m, some n => log.threadOrder m n || log.readsFrom m n
  | some m, none => log.threadOrder m first || log.threadOrder m second
  | none, some n => n == first || n == second
  | none, none => false

private def isPath (assumed : List (Node × Node)) (a : Node) : List Node → Bool
  | [] => a.isNone
  | b :: rest => (assumed.contains (a, b) || given log first second a b) && isPath assumed b rest

/-- The facts of which one holds in each reordering that meets the assumptions. -/
private def cases (assumed : List (Node × Node)) : Case → Option (List (Node × Node))
  | .cycle [] => none
  | .cycle (a :: rest) => if rest.contains a && isPath log first second assumed a rest then some [] else none
  | .eitherSection m n =>
    if log.excludes m n then some [(log[m]!.release, some n), (log[n]!.release, some m)] else none
  | .otherWrite read write =>
    if log.otherWrite write read
    then some ((none, some read) :: (some read, some write) :: log[read]!.source.toList.map fun own => (some write, some own))
    else none

/-- The nodes, in preorder, refute every list of assumptions on the stack. -/
private def refutes : List (List (Node × Node)) → List Case → Bool
  | stack, [] => stack.isEmpty
  | [], _ :: _ => false
  | assumed :: stack, node :: nodes =>
    match cases log first second assumed node with
    | some facts => refutes (facts.map (· :: assumed) ++ stack) nodes
    | none => false

def checkRefutation (nodes : List Case) : Bool := log.conflict first second && refutes log first second [[]] nodes

variable {log first second}

private theorem given_sound (race : log.LeavesNext ρ first second) {a b} (ok : given log first second a b) :
    Precedes ρ (a, b) := by
  obtain ⟨correct, one, other⟩ := race
  match a, b with
  | some m, some n => exact fun running => correct.inOrder m n running ok
  | some m, none => exact fun _ => (Bool.or_eq_true_iff.1 ok).elim (one.2 m) (other.2 m)
  | none, some n =>
    rcases (by simpa [given] using ok : n = first ∨ n = second) with rfl | rfl
    · exact one.1
    · exact other.1

/-- The first node of a path to the end runs, and runs before all others on it. -/
private theorem isPath_sound (race : log.LeavesNext ρ first second) {assumed a rest}
    (hold : ∀ fact ∈ assumed, Precedes ρ fact) (ok : isPath log first second assumed a rest) :
    a.all ρ.runs ∧ ∀ c ∈ rest, Before ρ a c := by
  induction rest generalizing a with
  | nil => cases a <;> simp_all [isPath]
  | cons b rest ih =>
    have ⟨edge, onward⟩ := Bool.and_eq_true_iff.1 ok
    have ⟨running, later⟩ := ih onward
    have edge : Before ρ a b :=
      (Bool.or_eq_true_iff.1 edge).elim (fun member => hold (a, b) (by simpa using member)) (given_sound race) running
    refine ⟨?_, List.forall_mem_cons.2 ⟨edge, fun c member => ?_⟩⟩
    · cases a <;> cases b <;> simp_all [Before, Reordering.before]
    · have next := later c member
      cases a <;> cases b <;> cases c <;>
        simp only [Before, Reordering.before, Bool.and_eq_true, decide_eq_true_eq] at edge next ⊢
      · exact edge.1
      · exact ⟨edge.1, Nat.lt_trans edge.2 next.2⟩

private theorem cases_sound (race : log.LeavesNext ρ first second) {assumed node facts}
    (hold : ∀ fact ∈ assumed, Precedes ρ fact) (ok : cases log first second assumed node = some facts) :
    ∃ fact ∈ facts, Precedes ρ fact := by
  match node with
  | .cycle [] => cases ok
  | .cycle (a :: rest) =>
    obtain ⟨⟨again, path⟩, _⟩ := by simpa [cases] using ok
    have absurd := (isPath_sound race hold path).2 a again
    cases a <;> simp [Before, Reordering.before] at absurd
  | .eitherSection m n =>
    obtain ⟨excluding, rfl⟩ := by simpa only [cases, Option.ite_none_right_eq_some, Option.some.injEq] using ok
    have either := fun ran running => race.1.oneHolder m n ran running excluding
    simp only [endsBefore, Bool.or_eq_true, Option.any_eq_true] at either
    simp only [List.mem_cons, List.not_mem_nil, or_false, exists_eq_or_imp, exists_eq_left, Precedes, Option.all_some]
    grind [Before]
  | .otherWrite read write =>
    obtain ⟨other, rfl⟩ := by simpa only [cases, Option.ite_none_right_eq_some, Option.some.injEq] using ok
    by_cases running : ρ.runs read
    case neg => exact ⟨_, .head _, running⟩
    by_cases ran : ρ.runs write
    case neg => exact ⟨_, .tail _ (.head _), fun runs => absurd runs ran⟩
    rcases Bool.or_eq_true_iff.1 (race.1.sameWrite _ _ ran running other) with late | early
    · exact ⟨_, .tail _ (.head _), fun _ => late⟩
    · obtain ⟨own, source, early⟩ := (Option.any_eq_true _ _).1 early
      exact ⟨(some write, some own), by rw [source]; simp, fun _ => early⟩

private theorem refutes_sound (race : log.LeavesNext ρ first second) {stack nodes}
    (ok : refutes log first second stack nodes) : ∀ assumed ∈ stack, ¬ ∀ fact ∈ assumed, Precedes ρ fact := by
  fun_induction refutes log first second stack nodes with
  | case1 => simp [List.isEmpty_iff.1 ok]
  | case2 | case4 => cases ok
  | case3 assumed stack node nodes facts found ih =>
    refine List.forall_mem_cons.2 ⟨fun hold => ?_, fun other member => ih ok other (by simp [member])⟩
    have ⟨fact, member, holds⟩ := cases_sound race hold found
    exact ih ok (fact :: assumed) (by simp [member]) (List.forall_mem_cons.2 ⟨holds, hold⟩)

variable (log first second)

theorem refutation_sound (nodes) (ok : log.checkRefutation first second nodes) : ¬ log.CanRace first second :=
  fun ⟨_, _, race⟩ => refutes_sound race (Bool.and_eq_true_iff.1 ok).2 [] (.head _) nofun

end Tracecert.Execution
