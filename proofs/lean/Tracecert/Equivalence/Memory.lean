import Tracecert.Equivalence.Logs
import Tracecert.Trace.Sorting
/-! The relation `memory` is consistent and coherent, and its checker. -/
namespace Tracecert

namespace Memory

theorem coherent : Coherent memory where
  irreflexive := by simp [memory, conflicts]
  symmetric := by simp +contextual [memory]
  consistent _ free := free
  coherence₁ _ _ free := free
  coherence₂ _ _ free := free
  coherence₃ _ _ free := free

/-- What an event has done with a name. -/
inductive Use
  | ran | forked | read | wrote | shared | locked
  deriving DecidableEq

private def marks (a : Event) : List (Use × String) :=
  (.ran, a.thread) ::
  if a.op.onlyReads then [(.read, a.operand)]
  else if a.op.writes then [(.wrote, a.operand)]
  else if a.op.locksExclusively then [(.locked, a.operand)]
  else if a.op.locksShared then [(.shared, a.operand)]
  else if a.op.forksOrJoins then [(.forked, a.operand)] else []

private def waits (b : Event) : List (Use × String) :=
  (.ran, b.thread) :: (.forked, b.thread) ::
  if b.op.onlyReads then [(.wrote, b.operand)]
  else if b.op.writes then [(.wrote, b.operand), (.read, b.operand)]
  else if b.op.locksExclusively then [(.locked, b.operand), (.shared, b.operand)]
  else if b.op.locksShared then [(.locked, b.operand)]
  else if b.op.forksOrJoins then [(.ran, b.operand)] else []

private theorem mem_marks (a : Event) :
    (.ran, a.thread) ∈ marks a ∧ (a.op.onlyReads → (.read, a.operand) ∈ marks a) ∧
    (a.op.writes → (.wrote, a.operand) ∈ marks a) ∧ (a.op.forksOrJoins → (.forked, a.operand) ∈ marks a) ∧
    (a.op.locksExclusively → (.locked, a.operand) ∈ marks a) ∧
    (a.op.locksShared → (.shared, a.operand) ∈ marks a) := by
  obtain ⟨_, op, _, _, _⟩ := a
  refine ⟨.head _, ?_, ?_, ?_, ?_, ?_⟩ <;> cases op <;> first | exact fun _ => .tail _ (.head _) | nofun

private theorem mem_waits (b : Event) :
    (.ran, b.thread) ∈ waits b ∧ (.forked, b.thread) ∈ waits b ∧
    (b.op.onlyReads → (.wrote, b.operand) ∈ waits b) ∧ (b.op.forksOrJoins → (.ran, b.operand) ∈ waits b) ∧
    (b.op.writes → (.wrote, b.operand) ∈ waits b ∧ (.read, b.operand) ∈ waits b) ∧
    (b.op.locksExclusively → (.locked, b.operand) ∈ waits b ∧ (.shared, b.operand) ∈ waits b) ∧
    (b.op.locksShared → (.locked, b.operand) ∈ waits b) := by
  obtain ⟨_, op, _, _, _⟩ := b
  refine ⟨.head _, .tail _ (.head _), ?_, ?_, ?_, ?_, ?_⟩ <;> cases op <;>
    first
    | exact fun _ => .tail _ (.tail _ (.head _))
    | exact fun _ => ⟨.tail _ (.tail _ (.head _)), .tail _ (.tail _ (.tail _ (.head _)))⟩
    | nofun

private def resources (hash : String → Nat) : Resources memory (Use × String) where
  hash resource := hash resource.2 * 8 + resource.1.ctorIdx
  marks := marks
  waits := waits
  covers a b disjoint _ := by
    have apart {use one other} (marked : (use, one) ∈ marks a) (waited : (use, other) ∈ waits b) :
        one ≠ other ∧ other ≠ one :=
      have different : one ≠ other := fun same => disjoint _ marked (same ▸ waited)
      ⟨different, different.symm⟩
    obtain ⟨ran, read, wrote, forked, locked, shared⟩ := mem_marks a
    obtain ⟨runs, starts, reads, forks, writes, locks, shares⟩ := mem_waits b
    have threads := apart ran runs
    simp only [memory, conflicts, synchronising, Op.locks, Bool.not_eq_true', ← Bool.not_eq_true,
      Bool.or_eq_true, Bool.and_eq_true, beq_iff_eq]
    rintro (((same | ⟨⟨x, y | y⟩, same⟩ | ⟨x, same⟩) | ⟨⟨x, y | y⟩, same⟩) |
      ((same | ⟨⟨y, x | x⟩, same⟩ | ⟨y, same⟩) | ⟨⟨y, x | x⟩, same⟩))
    · exact threads.1 same
    · exact (apart (locked x) (locks y).1).1 same
    · exact (apart (locked x) (shares y)).1 same
    · exact (apart (forked x) starts).1 same
    · exact (apart (wrote x) (writes y).1).1 same
    · exact (apart (wrote x) (reads y)).1 same
    · exact threads.2 same
    · exact (apart (locked x) (locks y).1).2 same
    · exact (apart (shared x) (locks y).2).2 same
    · exact (apart ran (forks y)).2 same
    · exact (apart (wrote x) (writes y).1).2 same
    · exact (apart (read x) (writes y).2).2 same

/-- Any way to hash names is sound. -/
def checker (hash : String → Nat) : Checker memory Event.less where
  asymmetric := Event.less_asymmetric
  automaton := ⟨Unit, (), fun _ _ => (), fun _ => memory []⟩
  computes := rfl
  reorderer := (resources hash).reorderer
  stuck _ a _ b := !memory [] a b
  stuck_sound dependent _ _ u _ _ _ _ commute := by
    have free : memory [] _ _ := commute.elim id coherent.symmetric
    simp [free] at dependent
  lawful _ := true
  lawful_sound _ := coherent
  wellFormed := true
  dependentIn _ _ _ := false

end Memory

end Tracecert
