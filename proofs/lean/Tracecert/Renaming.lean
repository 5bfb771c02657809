import Tracecert.Relations
/-! Equivalence up to a renaming of threads, variables and locks. Definitions only. -/
namespace Tracecert

inductive NameSort | thread | variable | lock | label
  deriving DecidableEq

/-- What the operand of an op names. -/
def Op.sort : Op → NameSort
  | fork | join => .thread
  | r | vr | w | vw | rmw | commit => .variable
  | acq | rel | racq | rrel | req => .lock
  | _ => .label

structure Renaming where
  new : NameSort → String → String
  oneToOne : ∀ sort one other, new sort one = new sort other → one = other
  keepsLabels : ∀ name, new .label name = name

def Renaming.apply (σ : Renaming) (e : Event) : Event :=
  { e with thread := σ.new .thread e.thread, operand := σ.new e.op.sort e.operand }

/-- Some reordering of the one, renamed, is the other. -/
def Renamed (I : Independence Event) (u v : List Event) : Prop :=
  ∃ (σ : Renaming) (reordered : List Event), Equivalent I u reordered ∧ reordered.map σ.apply = v

/-- Each run of a group is equivalent up to renaming to the group's first. -/
def Together (I : Independence Event) (groups : List (List (List Event))) : Prop :=
  ∀ group ∈ groups, ∀ u ∈ group, Renamed I u (group.headD [])

/-- No two first runs are. -/
def Apart (I : Independence Event) (groups : List (List (List Event))) : Prop :=
  groups.Pairwise fun earlier later => ¬ Renamed I (later.headD []) (earlier.headD [])

end Tracecert
