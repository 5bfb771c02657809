import Tracecert.Trace
import Tracecert.Log
/-! The relations `memory` and `tso`, and a relation as a `.rel` file gives it. Definitions only. -/
namespace Tracecert

/-- Locks, forks and joins order events in the same way under both relations. -/
def synchronising (a b : Event) : Bool :=
  a.op.locksExclusively && b.op.locks && a.operand == b.operand ||
  a.op.forksOrJoins && a.operand == b.thread

def Memory.conflicts (a b : Event) : Bool :=
  a.thread == b.thread || synchronising a b ||
  a.op.writes && (b.op.writes || b.op.onlyReads) && a.operand == b.operand

def memory : Independence Event := fun _ a b => !(Memory.conflicts a b || Memory.conflicts b a)

namespace Tso

/-- Dependent after every prefix. Locks, forks and joins are fences. -/
def ordered (a b : Event) : Bool :=
  a.op.commits == b.op.commits && a.thread == b.thread || synchronising a b ||
  a.op.commits && b.op.commits && a.operand == b.operand ||
  a.op.commits && (b.op.locks || b.op.forksOrJoins) && a.thread == b.thread

/-- A commit, and its own thread's write or another thread's read of that variable. -/
def racing (a b : Event) : Bool :=
  a.op.commits && a.operand == b.operand &&
  if a.thread == b.thread then b.op.writes else b.op.onlyReads

def writeOf (e x : Event) : Bool := x.op.writes && x.thread == e.thread && x.operand == e.operand
def commitOf (e x : Event) : Bool := x.op.commits && x.thread == e.thread && x.operand == e.operand

/-- After the prefix, the event's thread has a write to the event's variable in its buffer. -/
def buffered (u : List Event) (e : Event) : Bool := u.countP (commitOf e) < u.countP (writeOf e)

def conflicts (u : List Event) (a b : Event) : Bool := ordered a b || racing a b && !buffered u b

end Tso

/-- The relation of §4.5 of the thesis. -/
def tso : Independence Event := fun u a b => !(Tso.conflicts u a b || Tso.conflicts u b a)

/--
A relation whose context is the state of an automaton over the prefix. Letters and contexts are
numbered from 0 by their place in the lists, and the first context is initial.
-/
structure Table where
  letters : Array String
  contexts : Array String
  /-- By context and letter: the next context. -/
  targets : Array (Array Nat)
  /-- By context and letter `a`: each `b` for which `ab` may become `ba`. -/
  swaps : Array (Array (List Nat))

namespace Table

/-- The table, with names in the place of numbers. -/
def named (letters contexts : List String) (targets : List (List String))
    (swaps : List (List (List String))) : Table :=
  ⟨letters.toArray, contexts.toArray, (targets.map fun row => (row.map contexts.idxOf).toArray).toArray,
    (swaps.map fun row => (row.map (·.map letters.idxOf)).toArray).toArray⟩

variable (table : Table)

def word (names : List String) : List Nat := names.map table.letters.toList.idxOf

/-- A number that is no letter keeps the context, and commutes with nothing. -/
def next (context a : Nat) : Nat :=
  if a < table.letters.size then (table.targets.getD context #[]).getD a context else context

def maySwap (context a b : Nat) : Bool :=
  a < table.letters.size && b < table.letters.size &&
  ((table.swaps.getD context #[]).getD a []).contains b

def relation : Independence Nat := fun u => table.maySwap (u.foldl table.next 0)

/-- Letters are ordered as they are listed. -/
def less (a b : Nat) : Bool := a < b

end Table

end Tracecert
