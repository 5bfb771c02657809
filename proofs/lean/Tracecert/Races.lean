import Tracecert.Log
/-! Data races in a recorded execution. Definitions only. Events are counted from 0. -/
namespace Tracecert

def Op.reads (op : Op) : Bool := op.onlyReads || op == .rmw
def Op.acquires (op : Op) : Bool := op == .acq || op == .racq
def Op.releases (op : Op) : Bool := op == .rel || op == .rrel

/-- An event, with what its place in the log says of it. -/
structure Occurrence extends Event where
  /-- For a read: the last write of its variable before it. -/
  source : Option Nat
  /-- It is an acquire that lies in no other hold of its thread. -/
  opens : Bool
  /-- For an acquire: the matching release. -/
  release : Option Nat
  deriving Inhabited

abbrev Execution := Array Occurrence

/-- The release that ends so many holds and one more. -/
def matching (holds : Nat) : List (Event × Nat) → Option Nat
  | [] => none
  | (e, n) :: later =>
    if e.op.acquires then matching (holds + 1) later
    else if holds = 0 then some n else matching (holds - 1) later

def execution (log : List Event) : Execution :=
  let numbered := log.zipIdx
  numbered.toArray.map fun (e, n) =>
    let sameHold (f : Event × Nat) := f.1.op.locks && f.1.operand == e.operand &&
      f.1.thread == e.thread && f.1.op.locksShared == e.op.locksShared
    let writesIt (f : Event × Nat) := f.1.op.writes && f.1.operand == e.operand
    let count (holds : Nat) (f : Event × Nat) := if f.1.op.acquires then holds + 1 else holds - 1
    { e with
      source := if e.op.reads then ((numbered.take n).reverse.find? writesIt).map (·.2) else none
      opens := e.op.acquires && ((numbered.take n).filter sameHold).foldl count 0 == 0
      release := if e.op.acquires then matching 0 ((numbered.drop (n + 1)).filter sameHold) else none }

/-- Some of the events run, in the order of their times. Ties may be broken in any way. -/
structure Reordering where
  runs : Nat → Bool
  time : Nat → Nat

def Reordering.before (ρ : Reordering) (m n : Nat) : Bool := ρ.runs m && ρ.time m < ρ.time n

inductive Path (edge : Nat → Nat → Bool) (m : Nat) : Nat → Prop
  | stay : Path edge m m
  | step {k n} : Path edge m k → edge k n → Path edge m n

inductive Order | hb | shb | syncp

/-- An entry of a report is an event, perhaps with its partner. -/
def entry (numbers : List Nat) : Nat × Option Nat := (numbers.headD 0, numbers[1]?)

namespace Execution

variable (log : Execution)

/-- The log has event `m` before event `n`, and the two pass the test. -/
@[inline] def related (test : Occurrence → Occurrence → Bool) (m n : Nat) : Bool :=
  m < n && n < log.size && test log[m]! log[n]!

def conflict (m n : Nat) : Bool := log.related (m := m) (n := n) fun x y =>
  (x.op == .w && (y.op == .r || y.op == .w) || x.op == .r && y.op == .w) &&
  x.operand == y.operand && x.thread != y.thread

def threadOrder (m n : Nat) : Bool := log.related (m := m) (n := n) fun x y =>
  x.thread == y.thread || x.op == .fork && x.operand == y.thread || y.op == .join && y.operand == x.thread

def readsFrom (m n : Nat) : Bool := log.related (m := m) (n := n) fun _ y => y.source == some m

/-- A reentry counts too. It adds nothing to its section, unless the log gives the lock two holders. -/
def synchronises (m n : Nat) : Bool := log.related (m := m) (n := n) fun x y =>
  (x.op.releases && y.op.acquires && !(x.op.locksShared && y.op.locksShared) ||
   (x.op == .vw || x.op == .rmw) && (y.op == .vr || y.op == .rmw)) && x.operand == y.operand

/-- Two sections of one lock, of which the first is over in the log when the second starts. -/
def excludes (m n : Nat) : Bool := log.related (m := m) (n := n) fun x y =>
  x.opens && y.opens && x.operand == y.operand && x.thread != y.thread &&
  !(x.op.locksShared && y.op.locksShared) && x.release.any (· < n)

/-- Event `m` writes the variable that `n` reads, and is not the write that `n` reads. -/
def otherWrite (m n : Nat) : Bool :=
  m < log.size && n < log.size && log[m]!.op.writes && log[n]!.op.reads &&
  log[m]!.operand == log[n]!.operand && m != n && log[n]!.source != some m

def endsBefore (ρ : Reordering) (m n : Nat) : Bool := log[m]!.release.any (ρ.before · n)

structure Correct (ρ : Reordering) : Prop where
  inOrder : ∀ m n, ρ.runs n → log.threadOrder m n || log.readsFrom m n → ρ.before m n
  sameWrite : ∀ m n, ρ.runs m → ρ.runs n → log.otherWrite m n →
    ρ.before n m || log[n]!.source.any (ρ.before m)
  oneHolder : ∀ m n, ρ.runs m → ρ.runs n → log.excludes m n →
    log.endsBefore ρ m n || log.endsBefore ρ n m

def KeepsSections (ρ : Reordering) : Prop :=
  ∀ m n, ρ.runs m → ρ.runs n → log.excludes m n → log.endsBefore ρ m n

def Next (ρ : Reordering) (n : Nat) : Prop := ¬ ρ.runs n ∧ ∀ m, log.threadOrder m n → ρ.runs m

def LeavesNext (ρ : Reordering) (m n : Nat) : Prop := log.Correct ρ ∧ log.Next ρ m ∧ log.Next ρ n

def CanRace (m n : Nat) : Prop := log.conflict m n ∧ ∃ ρ, log.LeavesNext ρ m n

/--
Thread order and further edges lead from `m` to `n`. The last edge is one of thread order: the only
other edge into a plain access is from the write that it reads, and that does not count.
-/
def Ordered (further : Nat → Nat → Bool) (m n : Nat) : Prop :=
  ∃ k, Path (fun i j => log.threadOrder i j || further i j) m k ∧ log.threadOrder k n

def Race (order : Order) (m n : Nat) : Prop :=
  log.conflict m n ∧
  match order with
  | .hb => ¬ log.Ordered log.synchronises m n
  | .shb => ¬ log.Ordered (fun i j => log.synchronises i j || log.readsFrom i j) m n
  | .syncp => ∃ ρ, log.LeavesNext ρ m n ∧ log.KeepsSections ρ

def Racy (order : Order) (n : Nat) : Prop := ∃ m, log.Race order m n

/-- Beyond `hb`, each racy event has a race that some correct reordering brings about. -/
def Predictive (order : Order) : Prop :=
  ∀ n, log.Racy order n → ∃ m, log.Race order m n ∧ (order ≠ .hb → log.CanRace m n)

def RacyEventsAre (order : Order) (listed : List Nat) : Prop :=
  (∀ n, n ∈ listed ↔ log.Racy order n) ∧ log.Predictive order

def Right (order : Order) : Nat × Option Nat → Prop
  | (n, none) => log.Racy order n
  | (n, some m) => log.Race order m n

def Audited (order : Order) (report : List (Nat × Option Nat)) (spurious missed : List Nat) : Prop :=
  (∀ i, i ∈ spurious ↔ ∃ entry, report[i]? = some entry ∧ ¬ log.Right order entry) ∧
  (∀ n, n ∈ missed ↔ log.Racy order n ∧ ¬ ∃ entry ∈ report, entry.1 = n ∧ log.Right order entry) ∧
  log.Predictive order

end Execution

end Tracecert
